import { formatCount, formatPercent } from '../../../view/format';
import type { Finished, Lesson } from '../lesson';
import { measured, tex } from '../markup';
import { modesReached, shareError } from '../measures';
import { changed, TWENTY_PEAKS } from '../scenes';

const chain = (samples: number) =>
  changed(TWENTY_PEAKS, { method: 'hmc', samples, hmc: { burnIn: 50 } });

const chainReport = (run: Finished) =>
  measured`The chain accepts ${formatPercent(run.result.acceptance!)} of its moves. Its ${formatCount(run.scene.samples)} draws reach ${modesReached(run)} peaks.`;

export default {
  title: 'Why one chain gets stuck',
  summary: 'HMC accepts nearly every move, and misses most modes.',
  steps: [
    {
      title: 'A chain that looks healthy',
      text: tex`We want draws from a [density: density] $\density{\rho}$ with twenty equal peaks, or modes. Hamiltonian Monte Carlo (HMC) flicks [samples: one point] with a random momentum $p$, lets it slide, and accepts the move if its energy $H$ has hardly changed.`,
      equation: tex`H = -\log\density{\rho}(\samples{x}) + \tfrac12\lVert p\rVert^2`,
      scene: chain(1000),
      reading: chainReport,
      task: 'Look for a step size that gets the chain to the far peaks. What does it cost in accepted moves?',
      controls: ['hmc.stepSize'],
    },
    {
      title: 'Patience does not help',
      text: tex`Half-way between two peaks of width $s$, a distance $\Delta$ apart, the density all but vanishes, and a flick almost never has the energy to cross. Here $s = 0.1$, so a gap of 1 is already a drop to under a hundred-thousandth.`,
      equation: tex`\frac{\density{\rho}(\text{valley})}{\density{\rho}(\text{peak})} \approx 2\,e^{-\Delta^2/8s^2}`,
      scene: chain(10_000),
      play: { speed: 2 },
      reading: chainReport,
      task: 'This chain is ten times as long. Draw a new seed on the timeline: it may settle elsewhere, and it stays there.',
      controls: ['samples'],
    },
    {
      title: 'Arrive before the valleys do',
      text: 'ALMC-ODE never has to cross. It spreads [particles: many particles] over a smooth density and lets the peaks rise beneath them. Then it carries [samples: fresh points] to where the particles are.',
      scene: TWENTY_PEAKS,
      reading: (run) =>
        measured`The samples reach ${modesReached(run)} peaks, and ${shareError(run)} of them would have to change peak to make the shares exact.`,
      task: 'How few particles still find all twenty? For the whole recipe, open Algorithm; the next lessons take it apart.',
      controls: ['particles'],
    },
  ],
} satisfies Lesson;
