/** A variable and its subscripts, from beta.1.2, beta[1,2], beta[1][2] or ArviZ's CSV header. */
function parse(name: string): { variable: string; subscripts: number[] } {
  const bare = /^\('posterior', '([^']+)'/.exec(name)?.[1] ?? name;
  const [, variable, rest] = /^(.*?)((?:\.\d+)*|(?:\[[\d,\s]+\])+)$/s.exec(bare.slice(0, 200))!;
  return { variable, subscripts: (rest.match(/\d+/g) ?? []).map(Number) };
}

/** Spellings that are equal when they mean one entry. A variable with an entry 0 counts from 0. */
function keysOf(names: string[]): string[] {
  const parsed = names.map(parse);
  const fromZero = new Set(
    parsed.filter(({ subscripts }) => subscripts.includes(0)).map(({ variable }) => variable),
  );
  return parsed.map(({ variable, subscripts }) =>
    [variable, ...subscripts.map((k) => k + Number(fromZero.has(variable)))].join('.'),
  );
}

/** For each wanted name, the index of the one column that has it, or −1. */
export function matchNames(columns: string[], wanted: readonly string[]): number[] {
  const keys = keysOf(columns);
  return keysOf([...wanted]).map((key) =>
    keys.indexOf(key) === keys.lastIndexOf(key) ? keys.indexOf(key) : -1,
  );
}

/** Names such as x, x2, V2 or 0, which only number the columns. */
export const isGenericName = (name: string) => /^([xyz]|([xv]|arr_0)?\W?\d*\]?)$/i.test(name);
