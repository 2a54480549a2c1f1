import type { Score } from '../../metrics/score-types';
import { metricFacts } from './facts';
import { FactTable } from './FactTable';

export function Distances({ score }: { score: Score }) {
  const facts = metricFacts(score);
  if (!score.truth) {
    const note =
      'KSD needs only the density’s gradient. Lower is better, but it is blind to missing modes.';
    return <FactTable title="Fit to the density" facts={facts} note={note} />;
  }
  return (
    <FactTable
      title={`Distance from the ${score.estimate ? 'estimated ' : ''}truth`}
      facts={facts}
      columns={['value', 'floor']}
      note="The floor is what as many exact draws score. Near it is as good as exact."
    />
  );
}
