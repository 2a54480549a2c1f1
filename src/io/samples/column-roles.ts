export type Role = 'coordinate' | 'weight' | 'log-weight' | 'bookkeeping';

const anyOf = (words: string) => new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`);

// Matched against a name's letters and digits alone, in lower case.
const ROLES: [Role, RegExp][] = [
  ['coordinate', anyOf(String.raw`[xyz] (x|v|theta)\d+`)],
  ['log-weight', anyOf('(log|ln)(importance)?(w|wts?|weights?) lw')],
  ['weight', anyOf('(importance|sample|normali[sz]ed)?weights? wts?')],
  [
    'bookkeeping',
    anyOf(String.raw`
      unnamed\d+ level\d+ index idx id no nr row(s|id|names?|number)?
      (chain|draw|iter|iteration|step|sample|walker|particle|run)(id|idx|index|no|number)?
      lp (log|ln)(p|prob|probability|post|posterior|prior|density|target|l|like|likelihood) loglik\d*
      deviance energy(error)? (max)?(hamiltonian)?energy(error)? diverging divergent
      accept(ed|ance)?(rate|stat|prob)? isaccept stepsize(bar)? nomstepsize treedepth n(steps|leapfrog)
      minuslog(post|prior|like)\w* chi2\w* loglbirth nlive
      numericalerror (samplestats|loglikelihood|posteriorpredictive).+`),
  ],
];

const CHAIN = anyOf('(chain|walker)(id|idx|index|no|number)?');

const keyOf = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** What samplers and data frames mean by a column of this name, if it is a known one. */
export function roleOfName(name: string): Role | undefined {
  // Stan ends its own columns with two underscores.
  if (name.endsWith('__')) return 'bookkeeping';
  return ROLES.find(([, pattern]) => pattern.test(keyOf(name)))?.[0];
}

export const namesChain = (name: string) => CHAIN.test(keyOf(name));

/** Where names such as y, x or x10, x2 put their columns, if they give an order. */
export function ranksOfNames(names: string[]): number[] | undefined {
  const keys = names.map((name) => name.toLowerCase());
  if (keys.every((key) => /^[xyz]$/.test(key))) return keys.map((key) => key.charCodeAt(0));
  const parts = keys.map((key) => /^(\D*)(\d+)\D*$/.exec(key));
  const isOneFamily = parts.every((part) => part && part[1] === parts[0]?.[1]);
  return isOneFamily ? parts.map((part) => Number(part?.[2])) : undefined;
}
