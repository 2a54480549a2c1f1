import { brief } from '../../numerics/brief';
import { createDiagnosis } from '../../numerics/mixing';
import { normalisedWeights } from '../../numerics/points';
import { firstAbove, runningSums } from '../../numerics/sums';
import type { RunWarning } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { wantsBudget } from '../short-budget';
import { atMost, type Vector } from './vectors';

/** Keeps between `fewest` and twice as many of a sequence of unknown length, evenly spaced. */
export class Thinned<Item> {
  items: Item[] = [];
  private stride = 1;
  private offered = 0;

  constructor(private readonly fewest: number) {}

  offer(make: () => Item): void {
    if (this.offered++ % this.stride > 0) return;
    if (this.items.push(make()) < 2 * this.fewest) return;
    this.items = this.items.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }
}

/** Turns a list of sweeps into a list of chains. */
export const byChain = <Item>(sweeps: Item[][]): Item[][] =>
  sweeps[0].map((_, chain) => sweeps.map((sweep) => sweep[chain]));

/** Systematic resampling: the indices of `count` equally weighted copies, in order. */
export function resampled(logWeights: Vector, count: number, offset: number): number[] {
  const sums = runningSums(normalisedWeights(logWeights));
  const total = sums[sums.length - 1];
  return Array.from({ length: count }, (_, i) => firstAbove(sums, (total * (i + offset)) / count));
}

export const effectiveSize = (logWeights: Vector) =>
  1 / normalisedWeights(logWeights).reduce((sum, weight) => sum + weight * weight, 0);

const MOST_RHAT = 1.05;
export const FEWEST_EFFECTIVE = 100;
const SHORTEST_CHAIN = 12;
const MOST_DIAGNOSED = 20_000;

/** The worst coordinate's rank-normalised split R-hat and ESS, with any warning that they give. */
export function mixingOf(chains: Vector[][], scene: Scene) {
  if (chains[0].length < SHORTEST_CHAIN) {
    const message = `Each chain made only ${chains[0].length} draws, too few to tell whether they mix.`;
    return { rhat: null, ess: null, warnings: [wantsBudget(scene, 'few-draws', message)] };
  }
  const most = Math.max(100, Math.floor(MOST_DIAGNOSED / chains.length));
  const halves = chains.flatMap((chain) => {
    const rows = atMost(chain, most);
    const half = rows.length >> 1;
    return [rows.slice(0, half), rows.slice(-half)];
  });
  const diagnose = createDiagnosis(halves.length * halves[0].length);
  const each = Array.from(chains[0][0], (_, k) =>
    diagnose(halves.map((rows) => new Float64Array(rows.length).map((_, i) => rows[i][k]))),
  );
  const rhat = Math.max(...each.map((mixing) => mixing.rhat));
  const ess = Math.min(...each.flatMap(({ bulkEss, tailEss }) => [bulkEss, tailEss]));

  const warnings: RunWarning[] = [];
  if (rhat > MOST_RHAT) {
    const message = `The chains have not mixed: R-hat is ${brief(rhat, 3)}, and should be under ${MOST_RHAT}. They are too short, or sit in different modes, whose shares then only reflect where they started.`;
    warnings.push({ code: 'not-mixed', message });
  } else if (ess < FEWEST_EFFECTIVE) {
    const message = `The chains are worth only ${Math.round(ess)} independent draws.`;
    warnings.push(wantsBudget(scene, 'few-draws', message));
  }
  return { rhat, ess, warnings };
}

/** How many draws to keep of each chain: enough for the samples, and for the diagnosis. */
export const keptPerChain = (scene: Scene, chains: number) =>
  Math.max(100, Math.ceil(Math.max(scene.samples, 4000) / chains));
