import { LARGEST_BUDGET, SMALLEST_BUDGET } from '../methods/rivals/settings';
import { InputError, unknownName } from './errors';
import { METHOD_NAMES, type MethodName } from './method-settings';

/** The paper's baselines start from N(0, I) by their nature, and do not tune themselves. */
export const BASELINES: readonly MethodName[] = ['mc-ode', 'hmc'];

/** A method in a race. A suffix names a start that is not its usual one. */
export type Entrant = MethodName | `${MethodName}:${'fitted' | 'gaussian'}`;

export const ENTRANTS = METHOD_NAMES.flatMap((method): Entrant[] => {
  if (BASELINES.includes(method)) return [method];
  return [method, method === 'almc-ode' ? `${method}:gaussian` : `${method}:fitted`];
});

export const methodOf = (entrant: Entrant) => entrant.split(':')[0] as MethodName;

/** Checks a list of entrants, which may be one text with commas. */
export function parseEntrants(given: string | readonly string[]): Entrant[] {
  if (typeof given !== 'string' && !Array.isArray(given))
    throw new InputError('Name the methods to race, such as almc-ode,tempering.');
  const names: string[] = typeof given === 'string' ? given.split(',') : given;
  const entrants = names.map((text) => {
    const name = String(text).trim();
    const entrant = ENTRANTS.find((known) => known === name);
    if (!entrant) throw new InputError(unknownName('method', name, ENTRANTS));
    return entrant;
  });
  const repeated = entrants.find((entrant, i) => entrants.indexOf(entrant) < i);
  if (repeated) throw new InputError(`The race names ${repeated} twice.`);
  if (entrants.length === 0) throw new InputError('A race needs at least one method.');
  return entrants;
}

export function checkedBudget(budget: number): number {
  if (Number.isInteger(budget) && budget >= SMALLEST_BUDGET && budget <= LARGEST_BUDGET)
    return budget;
  const [least, most] = [SMALLEST_BUDGET, LARGEST_BUDGET].map((n) => n.toLocaleString('en'));
  throw new InputError(`budget must be a whole number from ${least} to ${most}, not ${budget}.`);
}

/** How many stages the page shows at once. */
export const LANES = { fewest: 2, most: 4 };
