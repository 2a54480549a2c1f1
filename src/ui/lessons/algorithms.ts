import type { Scene } from '../../scene/schema';
import { tex } from './markup';

export interface Line {
  /** Unique among the lines on show together. */
  id: string;
  text: string;
  equation?: string;
}

export interface Algorithm {
  title: string;
  first: Line;
  repeat: string;
  body: Line[];
  last: Line;
}

const FORWARD = tex`\particles{w} = \density{\pi_\lambda}(\particles{x}) \,/\, \hat p(\particles{x})`;
const AIS = tex`\particles{w} \gets \particles{w}\,(\rho/\pi_0)^{\Delta\lambda}`;

const WEIGH: Record<Scene['anneal']['weighting'], Omit<Line, 'id'>> = {
  'forward-density': { text: 'Weigh it against where all could have landed.', equation: FORWARD },
  jarzynski: {
    text: 'Update its weight along its own path.',
    equation: tex`\particles{w} \gets \particles{w} \times \text{backward} \,/\, \text{forward}`,
  },
  ais: { text: 'Weigh it for the rise in λ, where it set out.', equation: AIS },
  hybrid: {
    text: 'Weigh it for the rise in λ; at the last step, by the forward density.',
    equation: AIS,
  },
};

function moveLine({ move, weighting }: Scene['anneal']): Line {
  const isTested = weighting === 'ais' || weighting === 'hybrid';
  const text = `Move each particle: drift, then noise${isTested ? ', under a Metropolis test' : ''}.`;
  if (move === 'exponential')
    return { id: 'move', text: tex`${text} The pull of $\pi_0$ is followed exactly.` };
  const equation = tex`\particles{x} \gets \particles{x} + \delta\,\nabla\log\density{\pi_\lambda} + \sqrt{2\delta}\,\xi`;
  return { id: 'move', text, equation };
}

/** The paper's Algorithms 1 and 2, as this scene's settings run them. */
export function algorithmsFor({ anneal }: Scene): Algorithm[] {
  const resample =
    anneal.resampling === 'off'
      ? 'Resampling is off, so keep every particle.'
      : 'If the ESS is low, copy heavy particles and drop light ones.';
  return [
    {
      title: 'Algorithm 1: anneal',
      first: { id: 'draw', text: tex`Draw $n$ [particles: particles] from the Gaussian $\pi_0$.` },
      repeat: 'Repeat, from λ = 0 to 1:',
      body: [
        {
          id: 'raise',
          text: tex`Raise λ in $\density{\pi_\lambda} \propto \pi_0^{1-\lambda}\rho^\lambda$.`,
        },
        moveLine(anneal),
        { id: 'weigh', ...WEIGH[anneal.weighting] },
        { id: 'resample', text: resample },
      ],
      last: { id: 'keep', text: 'Keep the particles and their weights.' },
    },
    {
      title: 'Algorithm 2: flow',
      first: { id: 'start', text: tex`Draw $N$ new Gaussian [samples: points].` },
      repeat: 'Repeat, from t near 0 to near 1:',
      body: [
        {
          id: 'pull',
          text: tex`Average the particles, by weight and nearness to each point: its pull $\particles{D}$.`,
        },
        {
          id: 'advance',
          text: 'Step each point along its velocity.',
          equation: tex`v = \tfrac{\dot\alpha}{\alpha}\samples{x} + \bigl(\dot\beta - \tfrac{\dot\alpha}{\alpha}\beta\bigr)\particles{D}`,
        },
      ],
      last: { id: 'return', text: 'Return the points as [samples: samples].' },
    },
  ];
}
