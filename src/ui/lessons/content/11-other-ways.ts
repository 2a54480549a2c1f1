import type { Patch, Scene } from '../../../scene/schema';
import { formatCount, formatEstimate } from '../../../view/format';
import type { Finished, Lesson } from '../lesson';
import { measured, tex } from '../markup';
import { modesReached, shareError } from '../measures';
import { fewPeaks } from '../scenes';

/** One target, start and budget for all three. */
const contest = (method: Patch<Scene>['method']) =>
  fewPeaks(
    [
      { mean: [-3, -1.5], sd: 0.3, weight: 1 },
      { mean: [3, -1.5], sd: 0.3, weight: 3 },
      { mean: [0, 3], sd: 0.3, weight: 6 },
    ],
    { method, samples: 600, rules: { budget: 100_000 } },
  );

const report = (run: Finished) =>
  measured`For ${formatCount(run.result.evaluations)} evaluations, the samples reach ${modesReached(run)} peaks, with ${shareError(run)} in the wrong one. log Z is ${formatEstimate(run.result.logZ!, run.result.logZStandardError, 2)}; the exact value is 0.`;

export default {
  title: 'Three other ways over a barrier',
  summary: 'Tempering, SMC and nested sampling, on one target and one budget.',
  steps: [
    {
      title: 'Parallel tempering',
      text: tex`Keep a chain at every rung of a ladder of λs, and let neighbours swap states. A state goes down to the easy end, changes [truth: peak] there, and climbs back. Annealing walks the [density: path] once; tempering goes up and down it for as long as it runs.`,
      equation: tex`P(\text{swap}) = 1 \wedge \frac{\density{\pi_\lambda}(x')\,\density{\pi_{\lambda'}}(x)}{\density{\pi_\lambda}(x)\,\density{\pi_{\lambda'}}(x')}`,
      scene: contest('tempering'),
      reading: (run) =>
        measured`States make ${formatCount(Number(run.result.diagnostics.roundTrips))} round trips over ${Number(run.result.diagnostics.rungs)} rungs. ` +
        report(run),
      task: 'Cut the budget. A change of peak needs a trip down the ladder, so fewer trips leave the shares to luck.',
      controls: ['rules.budget'],
    },
    {
      title: 'Sequential Monte Carlo',
      text: tex`SMC is ALMC-ODE’s nearest kin: a crowd of [particles: particles] is weighted, resampled and moved along the same [density: path]. Its moves are Hamiltonian, with a Metropolis test, and there is no flow: the last particles are the answer.`,
      equation: tex`\hat Z = \prod_k \operatorname{mean}_i \Bigl(\frac{\truth{\rho}(\particles{x_i})}{\pi_0(\particles{x_i})}\Bigr)^{\Delta\lambda_k}`,
      scene: contest('smc'),
      reading: (run) =>
        measured`It affords ${formatCount(Number(run.result.diagnostics.particles))} particles. ` +
        report(run),
      task: 'Keep more of the ESS at each rise. The budget is fixed, so more rises leave fewer particles.',
      controls: ['smc.ess'],
    },
    {
      title: 'Nested sampling',
      text: tex`There is no λ here. Of $n$ [particles: live points] drawn from $\pi_0$, the one with the lowest $L = \rho/\pi_0$ dies, and a new one is drawn above it. Each death shrinks the mass $X$ inside the contour by a known factor, and every [truth: peak] keeps its points as the contour breaks into islands.`,
      equation: tex`Z = \int_0^1 L\,dX, \qquad X_k \approx e^{-k/n}`,
      scene: contest('nested'),
      reading: (run) =>
        measured`It affords ${formatCount(Number(run.result.diagnostics.livePoints))} live points. ` +
        report(run),
      task: 'Cut the budget until there are only a few dozen live points. What happens to the lightest peak?',
      controls: ['rules.budget'],
    },
  ],
} satisfies Lesson;
