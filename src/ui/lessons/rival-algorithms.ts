import type { EnsembleDetail } from '../../methods/ensemble/detail';
import type { NutsDetail } from '../../methods/nuts/detail';
import type { ChainsDetail } from '../../methods/rivals/detail';
import type { SmcDetail } from '../../methods/smc/detail';
import type { MethodName } from '../../scene/method-settings';
import type { Algorithm, Line } from './algorithms';
import { tex } from './markup';

interface RivalAlgorithm extends Algorithm {
  /** The lines, in order, of the step whose frame has this detail. */
  running(detail: never): string[];
}

const line = (id: string, text: string, equation?: string): Line => ({ id, text, equation });

const drawn = (what: string) =>
  line('draw', tex`Draw the [particles: ${what}] from the start $\pi_0$.`);

const CHAINS = {
  first: drawn('chains'),
  repeat: 'Repeat, for each chain. The warm-up also tunes the step ε and the covariance LLᵀ.',
  last: line('return', 'Return the [samples: draws] made after the warm-up.'),
};

const verdicts = (ratio: string) => [
  line('accept', 'Move there, with this probability if it is below 1.', ratio),
  line('reject', 'Otherwise stay, and count this point again.'),
];
const verdict = ({ accepted }: ChainsDetail) => (accepted ? 'accept' : 'reject');

const PATH = tex`$\density{\pi_\lambda} \propto \pi_0^{1-\lambda}\rho^\lambda$`;

/** The paper's baselines have none. */
export const RIVAL_ALGORITHMS: Partial<Record<MethodName, RivalAlgorithm>> = {
  rwm: {
    title: 'Random-walk Metropolis',
    ...CHAINS,
    body: [
      line('propose', 'Propose a Gaussian step.', tex`y = \particles{x} + \varepsilon L \xi`),
      ...verdicts(tex`\rho(y) \,/\, \rho(\particles{x})`),
    ],
    running: (detail: ChainsDetail) => ['propose', verdict(detail)],
  },
  mala: {
    title: 'Metropolis-adjusted Langevin',
    ...CHAINS,
    body: [
      line(
        'drift',
        'Drift uphill.',
        tex`m = \particles{x} + \tfrac{\varepsilon^2}{2} LL^\top \nabla\log\rho`,
      ),
      line('propose', 'Add noise.', tex`y = m + \varepsilon L \xi`),
      ...verdicts(
        tex`\frac{\rho(y)\,q(\particles{x} \mid y)}{\rho(\particles{x})\,q(y \mid \particles{x})}`,
      ),
    ],
    running: (detail: ChainsDetail) => ['drift', 'propose', verdict(detail)],
  },
  nuts: {
    title: 'The No-U-Turn sampler',
    ...CHAINS,
    body: [
      line('kick', tex`Draw a Gaussian momentum $p$.`),
      line(
        'double',
        'Double the trajectory by leapfrog steps, forwards or backwards at random, until its ends turn towards each other.',
      ),
      line(
        'choose',
        'Move to one of its points, chosen by weight.',
        tex`w = \rho(\particles{x})\,e^{-|p|^2/2}`,
      ),
      line('diverge', 'If the energy blew up, report a divergence.'),
    ],
    running: ({ ending }: NutsDetail) => [
      'kick',
      'double',
      ending === 'divergence' ? 'diverge' : 'choose',
    ],
  },
  ensemble: {
    title: 'Ensemble sampler',
    ...CHAINS,
    first: drawn('walkers'),
    repeat: 'Repeat, for each walker. The warm-up also tunes γ.',
    body: [
      line(
        'stretch',
        tex`Either stretch from another walker $a$, by a random $z$ from ½ to 2,`,
        tex`y = a + z\,(\particles{x} - a)`,
      ),
      line(
        'differential',
        tex`or add the difference of two others, and take $z = 1$.`,
        tex`y = \particles{x} + \gamma\,(a - b)`,
      ),
      ...verdicts(tex`z^{d-1}\rho(y) \,/\, \rho(\particles{x})`),
    ],
    running: (detail: EnsembleDetail) => [detail.move, verdict(detail)],
  },
  svgd: {
    title: 'Stein variational gradient descent',
    first: drawn('particles'),
    repeat: 'Repeat, with shrinking steps:',
    body: [
      line(
        'attract',
        tex`Attraction: average the gradients nearby, under a Gaussian kernel $k$.`,
        tex`\textstyle\sum_j k(x_j, \particles{x})\,\nabla\log\rho(x_j)`,
      ),
      line(
        'repel',
        'Repulsion: push away from the particles nearby.',
        tex`\textstyle\sum_j \nabla_{x_j} k(x_j, \particles{x})`,
      ),
      line('step', 'Step each particle along the sum of the two.'),
    ],
    last: line('return', 'Return the particles as [samples: samples].'),
    running: () => ['attract', 'repel', 'step'],
  },
  tempering: {
    title: 'Non-reversible parallel tempering',
    first: line('draw', `Put a [particles: state] on each rung of a ladder of densities ${PATH}.`),
    repeat: 'Repeat. Between rounds, move the rungs so that every swap is as likely as any other.',
    body: [
      line(
        'explore',
        tex`Draw the bottom state afresh from $\pi_0$. Give each other a Hamiltonian move.`,
      ),
      line(
        'swap',
        'Offer swaps to the even pairs of rungs, or next time to the odd ones.',
        tex`\Bigl(\frac{(\rho/\pi_0)(x_\text{below})}{(\rho/\pi_0)(x_\text{above})}\Bigr)^{\Delta\lambda}`,
      ),
    ],
    last: line(
      'return',
      'Return the top rung’s [samples: draws], and log Z from the ratios between rungs.',
    ),
    running: () => ['explore', 'swap'],
  },
  smc: {
    title: 'Sequential Monte Carlo',
    first: drawn('particles'),
    repeat: 'Repeat, from λ = 0 to 1:',
    body: [
      line(
        'weigh',
        `Raise λ in ${PATH} as far as the ESS allows, and weigh each particle.`,
        tex`\particles{w} = (\rho/\pi_0)^{\Delta\lambda}`,
      ),
      line('resample', 'Copy heavy particles and drop light ones.'),
      line('move', 'Give each Hamiltonian moves, until it has forgotten where it was.'),
    ],
    last: line(
      'return',
      'Return the particles as [samples: samples]. The mean weights multiply to Z.',
    ),
    running: ({ stage }: SmcDetail) => [stage],
  },
  nested: {
    title: 'Nested sampling',
    first: line(
      'draw',
      tex`Draw $n$ [particles: live points] from $\pi_0$. A point’s height is $\rho/\pi_0$.`,
    ),
    repeat: 'Repeat, until the live points could add little to Z:',
    body: [
      line(
        'kill',
        tex`The lowest point dies. The volume $X$ above it shrinks, and $Z$ gains a shell.`,
        tex`X \gets X e^{-1/n}, \quad Z \gets Z + \tfrac{\rho}{\pi_0}\,\Delta X`,
      ),
      line(
        'slice',
        'Copy a live point, and move it by slices of the start that stay above that height.',
      ),
      line('replace', 'The copy takes the dead point’s place.'),
    ],
    last: line('return', 'Return [samples: samples] of the dead points, by their shares of Z.'),
    running: () => ['kill', 'slice', 'replace'],
  },
};
