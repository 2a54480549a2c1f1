import type { ChainFrame } from '../../sampler/run-types';
import { almcOde } from '../almc-ode/method';
import type { Fact, Method, Quantity } from '../method';
import type { ChainsDetail, RivalDetail } from './detail';
import type { Rival, RivalOutcome } from './rival';
import { budgetOf } from './settings';

/** A fact whose value is the diagnostic called `key`. */
export type DiagnosticFact = Omit<Fact, 'value'> & { key: string };

interface RivalDescription<Detail> extends Pick<Method, 'title' | 'note' | 'help'> {
  load(): Promise<{ sampler(rival: Rival): Promise<RivalOutcome> }>;
  /** One sentence on the step in view, and the numbers that go with it. */
  caption(detail: Detail, frame: ChainFrame): { text: string; readings: Quantity[] };
  facts: DiagnosticFact[];
}

/** The sampler's own arithmetic for each evaluation, by coordinate. */
const OVERHEAD = 40;

/** A method that runs on the CPU, in one phase, until its budget is spent. */
export function rivalMethod<Detail extends RivalDetail>(rival: RivalDescription<Detail>): Method {
  const { title, note, help } = rival;
  return {
    title,
    note,
    help,
    usesEngine: false,
    sizes: ['samples'],
    phases: ({ rules }) =>
      rules.start === 'fitted'
        ? [
            { phase: 'survey', title: 'Survey', share: 0.4 },
            { phase: 'chain', title, share: 0.6 },
          ]
        : [{ phase: 'chain', title, share: 1 }],
    caption(frame, scene) {
      if (frame.phase !== 'chain') return almcOde.caption(frame, scene);
      if (frame.progress === 1) return { title, text: 'The run is over.', readings: [] };
      return { title, ...rival.caption(frame.detail as Detail, frame) };
    },
    facts: (result) =>
      rival.facts.map(({ key, ...fact }) => {
        const value = result?.diagnostics[key];
        return { ...fact, value: typeof value === 'number' ? value : null };
      }),
    cost: (scene, evaluation) => ({
      batched: 0,
      serial: budgetOf(scene) * (evaluation + OVERHEAD * scene.target.dimension),
      waits: 0,
    }),
    async run(context) {
      const [{ runRival }, { sampler }] = await Promise.all([import('./rival'), rival.load()]);
      return runRival(context, sampler);
    },
  };
}

export const ACCEPTANCE: DiagnosticFact = {
  key: 'acceptance',
  label: 'Acceptance',
  meaning: 'The mean probability of taking a move. A chain can take most and never leave its mode.',
  as: 'percent',
};

export const MIXING: DiagnosticFact[] = [
  {
    key: 'rhat',
    label: 'R-hat',
    meaning: 'How much the chains disagree, in the worst coordinate. It should be under 1.05.',
    as: 'number',
    digits: 3,
  },
  {
    key: 'ess',
    label: 'Effective draws',
    meaning: 'How many independent draws the chains are worth, in the worst coordinate.',
    as: 'count',
  },
];

/** The caption of a Metropolis step, after a sentence on how it was proposed. */
export function metropolisCaption(proposal: string, detail: ChainsDetail, frame: ChainFrame) {
  const readings: Quantity[] = [
    { label: 'chance', value: detail.probability, as: 'percent' },
    { label: 'accepted', value: frame.acceptance, as: 'percent' },
  ];
  const verdict = detail.accepted ? 'Accepted.' : 'Rejected.';
  return { text: `${warmUp(detail)}${proposal} ${verdict}`, readings };
}

export const warmUp = ({ stage }: RivalDetail) => (stage === 'tune' ? 'Warm-up. ' : '');
