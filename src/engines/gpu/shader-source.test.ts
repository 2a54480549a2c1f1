import { expect, test } from 'vitest';
import { shaderSource } from './shader-source';

const loop = (mark) => `for (var k = 0u; k < D; k++) { // ${mark}\n  visit(k);\n}`;

test.each([
  ['unroll', 5, 5, false],
  ['unroll if short', 0, 0, false],
  ['unroll if short', 4, 4, false],
  ['unroll if short', 5, 1, true],
])('a loop marked "%s" over %i has %i bodies', (mark, D, bodies, staysALoop) => {
  const source = shaderSource([loop(mark)], { D });
  expect(source.split('visit(k)')).toHaveLength(bodies + 1);
  expect(source.includes('for (var k')).toBe(staysALoop);
});
