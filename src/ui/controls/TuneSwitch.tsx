import { useId, useRef } from 'react';
import { patched } from '../../scene/patch';
import type { Scene } from '../../scene/schema';
import { handTunedScene, tunedScene } from '../../scene/tuning';
import { editScene, useScene } from '../state/scene-store';
import { Field } from './Field';
import { useProblem } from './use-problem';

const HELP = 'Finds the peaks, and starts there.';

export function TuneSwitch() {
  const id = useId();
  const isOn = useScene(({ scene }) => scene.reference.kind === 'fitted');
  const [problem, report] = useProblem();
  const before = useRef<Scene>(null);

  // Switching on and off again gives back the two settings that switching on replaced.
  function byHand(scene: Scene): Scene {
    const was = before.current;
    const isSame = was && JSON.stringify(was.target) === JSON.stringify(scene.target);
    if (!isSame || scene.anneal.lambda.shape !== 'adaptive') return handTunedScene(scene);
    const { reference, anneal } = was;
    return patched(scene, {
      reference: { kind: reference.kind },
      anneal: { lambda: { shape: anneal.lambda.shape } },
    });
  }

  function toggle() {
    if (!isOn) before.current = useScene.getState().scene;
    report(editScene(isOn ? byHand : tunedScene));
  }

  const input = (
    <input
      id={id}
      type="checkbox"
      role="switch"
      checked={isOn}
      aria-describedby={`${id}-help`}
      onChange={toggle}
    />
  );
  return (
    <div className="control" data-control="tuning">
      <Field
        id={id}
        setting={{ label: 'Tune it for me' }}
        input={input}
        help={HELP}
        problem={problem}
      />
    </div>
  );
}
