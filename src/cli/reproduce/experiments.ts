import type { MetricName } from '../../metrics/score-types';
import { patched } from '../../scene/patch';
import { presetScene } from '../../scene/presets';
import type { Patch, Scene } from '../../scene/schema';
import { tunedScene } from '../../scene/tuning';

export type Method = Scene['method'];
export type Quantity = MetricName | 'modesFound' | 'logZError' | 'distinctParticles' | 'acceptance';

/** One of the paper's tables. */
export interface Experiment {
  /** The preset that it runs. */
  name: string;
  title: string;
  replicates: number;
  metrics: MetricName[];
  /** The methods in the paper's table, and its figures with the digits it prints. */
  paper: Partial<Record<Method, Partial<Record<Quantity, string>>>>;
  quick: Patch<Scene>;
}

export const QUICK_REPLICATES = 2;

const MIXTURE_METRICS: MetricName[] = [
  'meanError',
  'secondMomentError',
  'energyDistance',
  'mmd',
  'slicedWasserstein1',
  'slicedWasserstein2',
  'shareError',
  'modeWidth',
];

/** The paper does not give the order of its sliced Wasserstein distance, so it stands beside both. */
function mixtureColumn(...figures: [string, string, string, string, string, string?]) {
  const [meanError, secondMomentError, energyDistance, mmd, sliced, acceptance] = figures;
  const bothOrders = { slicedWasserstein1: sliced, slicedWasserstein2: sliced };
  return { meanError, secondMomentError, energyDistance, mmd, ...bothOrders, acceptance };
}

/** The figures are from Hanwen Huang, "Annealed Langevin Monte Carlo for Flow ODE Sampling". */
// prettier-ignore
export const EXPERIMENTS: Experiment[] = [
  {
    name: 'mixture-20',
    title: '20 modes in 2-D',
    replicates: 20,
    metrics: MIXTURE_METRICS,
    paper: {
      'almc-ode': mixtureColumn('0.4403 ± 0.0709', '6.6350 ± 0.6393', '0.0864 ± 0.0103', '0.0105 ± 0.0013', '0.4232 ± 0.0298'),
      'mc-ode': mixtureColumn('5.0321 ± 0.0793', '39.8293 ± 0.6596', '5.4449 ± 0.1596', '0.6028 ± 0.0125', '3.4296 ± 0.0573'),
      hmc: mixtureColumn('3.7861 ± 1.6679', '33.8614 ± 12.6232', '4.7977 ± 1.7579', '0.5356 ± 0.1612', '3.1454 ± 0.6198', '0.9659 ± 0.0131'),
    },
    quick: { particles: 1000, samples: 500 },
  },
  {
    name: 'mixture-100d',
    title: '5 modes in 100-D',
    replicates: 10,
    metrics: MIXTURE_METRICS,
    paper: {
      'almc-ode': mixtureColumn('0.8402 ± 0.1720', '18.47 ± 3.98', '0.1036 ± 0.0285', '0.00520 ± 0.00172', '0.0916 ± 0.0122'),
      hmc: mixtureColumn('7.075 ± 0.035', '134.4 ± 0.77', '5.926 ± 0.052', '0.3895 ± 0.0028', '0.6612 ± 0.0033', '0.9739 ± 0.0013'),
    },
    quick: { particles: 100, samples: 200 },
  },
  {
    name: 'allen-cahn',
    title: 'Allen–Cahn field in 64-D',
    // The paper has one run, which gives no spread.
    replicates: 5,
    metrics: ['ksdU', 'ksdV', 'shareError'],
    paper: {
      'almc-ode': { ksdU: '146.15', ksdV: '217.23' },
      'mc-ode': { ksdU: 'NaN', ksdV: 'NaN' },
      hmc: { ksdU: '759.00', ksdV: '789.97', acceptance: '0.936' },
    },
    quick: { particles: 400, samples: 200, mcOde: { draws: 50 } },
  },
];

/** The runs of one method in one table. */
export interface Series {
  experiment: Experiment;
  method: Method;
  scenes: Scene[];
}

export interface Selection {
  table?: string;
  method?: Method;
  replicates?: number;
  quick?: boolean;
  /** ALMC-ODE alone, with a fitted reference in place of the preset's settings. */
  tuned?: boolean;
}

export function planSeries({ table, method, replicates, quick, tuned }: Selection): Series[] {
  const all = EXPERIMENTS.flatMap((experiment) =>
    (Object.keys(experiment.paper) as Method[]).map((each) => {
      const preset = presetScene(experiment.name, quick ? experiment.quick : {});
      const scene = tuned ? tunedScene(preset) : preset;
      const length = replicates ?? (quick ? QUICK_REPLICATES : experiment.replicates);
      const scenes = Array.from({ length }, (_, k) =>
        patched(scene, { method: each, seed: k + 1 }),
      );
      return { experiment, method: each, scenes };
    }),
  );
  return all.filter(
    (series) =>
      series.experiment.name === (table ?? series.experiment.name) &&
      series.method === (method ?? (tuned ? 'almc-ode' : series.method)),
  );
}
