import { expect, test } from 'vitest';
import page from '../../../docs/stan.md?raw';
import * as examples from '../../scene/stan-examples';
import { SHADER_LIMITS } from '../compiler/wgsl';
import { stanTarget } from './compile';
import { DISTRIBUTIONS } from './distributions/distributions';
import { FUNCTION_NAMES } from './library/library';
import { STAN_LIMITS } from './limits';

test('the page names every function, distribution and limit', () => {
  for (const name of FUNCTION_NAMES) expect(page).toContain(`\`${name}\``);
  for (const [name, { parts }] of DISTRIBUTIONS)
    expect(page).toMatch(new RegExp(`\`${name}\`${parts.below ? '[^†]' : '†'}`));
  for (const limit of [STAN_LIMITS, SHADER_LIMITS].flatMap(Object.values))
    expect(page).toContain(` ${limit.toLocaleString('en')} `);
});

test.each(Object.entries(examples))(
  '%s has proper priors, and says that its data are simulated',
  (_name, spec) => {
    expect(stanTarget(spec).notices).toEqual([]);
    expect(spec.program).toMatch(/^\/\/ Simulated data/);
  },
);
