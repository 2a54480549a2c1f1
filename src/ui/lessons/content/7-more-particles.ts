import { lazy } from 'react';
import { formatCount, formatNumber } from '../../../view/format';
import { LAW_SCENE, velocityError } from '../error-law';
import type { Finished, Lesson } from '../lesson';
import { measured, tex } from '../markup';
import { changed, FLOW_START } from '../scenes';

const error = ({ result }: Finished) => formatNumber(velocityError(result.particles!), 2);

export default {
  title: 'More particles',
  summary: 'The 1/n error law, measured live.',
  steps: [
    {
      title: 'The flow knows only its particles',
      text: tex`Twenty [particles: particles] give a rough velocity $\particles{\hat v}$, and the [samples: samples] clump where those twenty stand. For a Gaussian mixture the [truth: exact velocity] has a closed form, so we can measure how rough.`,
      equation: tex`\text{error} = \text{mean of } \lVert \particles{\hat v} - \truth{v} \rVert^2`,
      scene: changed(LAW_SCENE, { particles: 20, samples: 600 }),
      play: { from: FLOW_START },
      reading: (run) =>
        measured`${formatCount(run.scene.particles)} particles steer ${formatCount(run.scene.samples)} samples, with an error of ${error(run)}.`,
      task: 'Add samples, and the error does not move. Now add particles.',
      controls: ['samples', 'particles'],
    },
    {
      title: 'Ten times the particles, a tenth of the error',
      text: tex`The paper proves that the mean squared error falls as $1/n$. Your device is checking that now, with [particles: fresh runs] at four sizes. On log scales, the law is a line of slope −1.`,
      equation: tex`\mathbb{E}\,\lVert \particles{\hat v} - \truth{v} \rVert^2 = O(1/\particles{n})`,
      scene: changed(LAW_SCENE, { particles: 600, samples: 600 }),
      play: { from: FLOW_START },
      figure: lazy(() => import('../ErrorLawFigure')),
      reading: (run) => measured`The ring is the run on the stage: an error of ${error(run)}.`,
      task: 'Slide n. Single runs scatter about the line.',
      controls: ['particles'],
    },
  ],
} satisfies Lesson;
