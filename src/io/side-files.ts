/** Side files are known by name, and paired with their chains by the stem that they share. */
const FAMILIES = [
  // JAGS: CODAindex.txt and CODAchain1.txt. WinBUGS: codaIndex.txt and coda1.txt.
  { kind: 'coda', side: /^(.*)index\.txt$/i, chain: /^(chain)?\d+\.txt(\.gz)?$/i },
  { kind: 'coda', side: /^(.*)\.ind$/i, chain: /^\d*\.out(\.gz)?$/i },
  // GetDist, MultiNest and PolyChord: run.paramnames, and run.txt, run_1.txt or run.1.txt.
  {
    kind: 'getdist',
    side: /^(.*)\.paramnames$/i,
    chain: /^([_.]\d+|_equal_weights)?\.txt(\.gz)?$/i,
  },
] as const;

export type SideKind = (typeof FAMILIES)[number]['kind'];

export const sideKindOf = (name: string): SideKind | undefined =>
  FAMILIES.find(({ side }) => side.test(name))?.kind;

/** Whether, by their names, `sideName` describes the chain in `chainName`. */
export function describes(sideName: string, chainName: string): boolean {
  return FAMILIES.some(({ side, chain }) => {
    const stem = side.exec(sideName)?.[1];
    return (
      stem !== undefined && chainName.startsWith(stem) && chain.test(chainName.slice(stem.length))
    );
  });
}
