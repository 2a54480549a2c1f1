import { surveyTarget } from '../survey/survey-store';
import { analyse } from '../worker/analysis-client';
import { useImported } from './imported-store';
import { useScene } from './scene-store';

let stop = new AbortController();

/** Keeps imported points scored against the current target. */
export function startImportedScore(): void {
  useImported.subscribe((now, before) => now.imported !== before.imported && rescore());
  useScene.subscribe((now, before) => {
    if (JSON.stringify(now.scene.target) !== JSON.stringify(before.scene.target)) rescore();
  });
}

function rescore(): void {
  stop.abort();
  const { imported } = useImported.getState();
  if (!imported) return;
  const { signal } = (stop = new AbortController());
  const { scene } = useScene.getState();
  useImported.setState({ score: null, problem: null });
  const { points, chains } = imported;
  const show = async () => {
    const score = await analyse((api) => api.score(scene, points, { chains }), signal);
    useImported.setState({ score });
    return score;
  };
  show()
    .then(({ truth }) => (truth ? undefined : surveyTarget(scene, signal).then(show)))
    .catch((error: Error) => signal.aborted || useImported.setState({ problem: error.message }));
}
