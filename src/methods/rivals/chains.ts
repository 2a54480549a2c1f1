import type { ChainsDetail } from './detail';
import { byChain, keptPerChain, mixingOf, Thinned } from './draws';
import { type Rival, type RivalOutcome } from './rival';
import { tooPoor } from '../short-budget';
import { atMost, type Vector } from './vectors';

/** The share of the budget that tunes the chains. Its draws are not kept. */
const WARM_UP = 0.4;

export interface Transition {
  accepted: boolean;
  probability: number;
}

export type OwnDetail<Detail> = Omit<Detail, keyof ChainsDetail>;

/** Markov chains that run side by side. */
export interface Chains<Detail extends ChainsDetail> {
  /** Where each chain is. The vectors are updated in place. */
  positions: Vector[];
  /** The most evaluations that one move can take. */
  dearestMove(): number;
  /** Moves one chain. While `isTuning` it may learn from the move; if `isShown`, `shot` follows. */
  move(chain: number, isTuning: boolean, isShown: boolean): Transition;
  /** The last move that was shown. */
  shot(): { path: Vector[]; detail: OwnDetail<Detail> };
  /** Called after each sweep of the warm-up, with the share of it that is done: at last, 1. */
  tune(done: number): void;
}

/** Warms the chains up, then keeps their draws until the budget is spent. */
export async function runChains<Detail extends ChainsDetail>(
  rival: Rival,
  chains: Chains<Detail>,
): Promise<RivalOutcome> {
  const { scene, reel, left } = rival;
  const { positions } = chains;
  const kept = new Thinned<Vector[]>(keptPerChain(scene, positions.length));
  const allowed = left();
  let isTuning = true;
  let [moves, acceptance, afterWarmUp] = [0, 0, 0];
  let inView: Transition = { accepted: false, probability: 0 };
  const canSweep = () => left() >= positions.length * chains.dearestMove();

  function show(isLast: boolean) {
    const { path, detail } = chains.shot();
    const stage = isTuning ? 'tune' : 'sample';
    reel.show<ChainsDetail>(
      {
        acceptance,
        path: isLast ? [] : path,
        walkers: positions,
        answer: (most) => atMost(kept.items.length ? byChain(kept.items).flat() : positions, most),
        detail: { ...detail, ...inView, stage },
      },
      isLast,
    );
  }

  while (canSweep()) {
    const isShown = reel.isDue();
    for (let chain = 0; chain < positions.length; chain++) {
      const transition = chains.move(chain, isTuning, isShown && chain === 0);
      acceptance += (transition.probability - acceptance) / ++moves;
      if (chain > 0 || !isShown) continue;
      inView = transition;
      show(false);
    }
    if (!isTuning) kept.offer(() => positions.map((x) => x.slice()));
    else {
      const done = Math.min(1, (1 - left() / allowed) / WARM_UP);
      chains.tune(done);
      isTuning = done < 1;
      if (!isTuning) {
        [moves, afterWarmUp] = [0, left()];
        reel.closeUp();
      }
    }
    await rival.breathe();
  }
  if (kept.items.length === 0) throw tooPoor(scene, 'to draw anything after the warm-up');
  show(true);

  const draws = byChain(kept.items);
  const { rhat, ess, warnings } = mixingOf(draws, scene);
  return {
    draws: draws.flat(),
    acceptance,
    ess,
    warnings,
    diagnostics: {
      chains: positions.length,
      movesPerChain: moves / positions.length,
      evaluationsAfterWarmUp: afterWarmUp - left(),
      acceptance,
      rhat,
      ess,
    },
  };
}
