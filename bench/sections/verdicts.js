// How often the verdict flags exact draws of the hard densities, and draws that are wrong.
import { ensureBuilt } from '../../src/tasks/targets.js';
import { DRAWABLE, drawsOf } from '../../src/testing/drawable.js';

export const flags = { trials: { type: 'string', default: '50' }, density: { type: 'string' } };

const POINTS = 2000;
/** Every metric that the verdict uses, with pairs from a subset small enough for so many trials. */
const OPTIONS = { metrics: ['meanError', 'energyDistance', 'modeWidth'], maxPoints: 200 };

export async function verdicts({ trials: text, density }) {
  ensureBuilt('library');
  const { createChecker, formulaSpec, parseScene } = await import('../../dist/index.js');
  const trials = Number(text);
  const cases = {
    exact: {},
    'a mode missing': { lacksMode: true },
    'widths of 0.7': { width: 0.7 },
  };
  const totals = Object.keys(cases).map(() => ({ flagged: 0, unknown: 0, tried: 0 }));
  const inWords = ({ flagged, unknown, tried }) =>
    `${flagged} / ${tried}${unknown ? `, ${unknown} unknown` : ''}`;
  console.log(
    `| Density | Truth | Modes | ${Object.keys(cases).join(' | ')} |\n${'| --- '.repeat(6)}|`,
  );

  for (const [name, { text: formula, modes }] of Object.entries(DRAWABLE)) {
    if (density && !name.includes(density)) continue;
    const check = await createChecker(parseScene({ target: formulaSpec(formula) }));
    let last;
    const cells = Object.values(cases).map((fault, at) => {
      if (fault.lacksMode && modes === 1) return '';
      // Wrong draws are flagged by a wide margin, so fewer trials show it.
      const own = { flagged: 0, unknown: 0, tried: at === 0 ? trials : Math.ceil(trials / 5) };
      for (let seed = 1; seed <= own.tried; seed++) {
        last = check(drawsOf(name, POINTS, seed, fault), OPTIONS);
        if (last.verdict.level === 'unknown') own.unknown++;
        else if (last.verdict.level !== 'good') own.flagged++;
      }
      for (const key of Object.keys(own)) totals[at][key] += own[key];
      return inWords(own);
    });
    const listed = `${last.coverage?.modeCount ?? 'many'} of ${modes ?? 'many'}`;
    console.log(`| ${name} | ${last.truth} | ${listed} | ${cells.join(' | ')} |`);
  }
  console.log(`| All | | | ${totals.map(inWords).join(' | ')} |`);
}
