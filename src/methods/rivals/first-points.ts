import { RunError } from '../../sampler/run-types';
import type { Rival } from './rival';
import type { Vector } from './vectors';

const PLAIN_TRIES = 30;
/** The share of what is left of the budget that looking for the support may take. */
const SEARCH = 0.25;

const nowhere = (tries: number) =>
  new RunError(
    'zero-density',
    `The density is zero at all but a few of the ${tries.toLocaleString('en')} starting points tried. Check the formula, move reference.centre and reference.scale onto its support, or set rules.start to "fitted".`,
  );

function search(rival: Rival, count: number, draw: (x: Vector, misses: number) => void) {
  const found: { x: Vector; logTarget: number }[] = [];
  const most = Math.max(count, SEARCH * rival.left());
  const x = new Float64Array(rival.target.dimension);
  let tries = 0;
  for (let misses = 0; found.length < count && tries < most; tries++) {
    draw(x, misses++);
    const logTarget = rival.target.logDensity(x);
    if (logTarget === -Infinity) continue;
    found.push({ x: x.slice(), logTarget });
    misses = 0;
  }
  if (found.length < Math.min(count, 4)) throw nowhere(tries);
  return { found, tries };
}

/**
 * Up to `count` exact draws from the start where the density is not zero, and the log of the
 * start's mass there.
 */
export function drawsInSupport(rival: Rival, count: number) {
  const { found, tries } = search(rival, count, (x) => rival.start.draw(rival.random, x));
  const share = found.length / tries;
  return { found, logShare: Math.log(share), variance: (1 - share) / found.length };
}

/** Up to `count` places for chains to begin. Any will do, so misses try other scales too. */
export function firstPlaces(rival: Rival, count: number) {
  const { start, random, scene } = rival;
  return search(rival, count, (x, misses) => {
    start.draw(random, x);
    if (misses < PLAIN_TRIES || scene.rules.start === 'fitted') return;
    const factor = 10 ** (1 - 3 * random.uniform());
    for (let k = 0; k < x.length; k++) {
      const centre = scene.reference.centre[k] ?? 0;
      x[k] = centre + factor * (x[k] - centre);
    }
  }).found;
}
