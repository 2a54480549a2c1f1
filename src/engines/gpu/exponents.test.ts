import { expect, onTestFinished, test } from 'vitest';
import { sample } from '../../methods/sample';
import { parseScene } from '../../scene/parse';
import { largestGap, pointsFrom, randomCloud } from '../../testing/clouds';
import { gpuEngine } from '../../testing/engines';
import { pullsOn } from '../../testing/kernel-sums';
import { loadDawn } from './dawn';
import { createGpuEngine } from './gpu-engine';

/**
 * An engine whose compiler seems to fuse a product into the subtraction after it. The product is
 * then not rounded first, which moves the difference by up to half its last place, either way.
 */
async function fusingEngine(sign) {
  const engine = await createGpuEngine(await loadDawn(), async () => 1);
  const { handle } = engine.device;
  const create = handle.createShaderModule.bind(handle);
  const unrounded = `fn unrounded(a: f32, b: f32) -> f32 { return (a - b) + ${sign * 5e-8} * abs(a); }`;
  let fused = 0;
  handle.createShaderModule = ({ code }) => {
    const fuse = (_, product) => (fused++, `power(unrounded(${product}, shift))`);
    return create({ code: code.replace(/power\((term|part\.shift) - shift\)/g, fuse) + unrounded });
  };
  onTestFinished(() => {
    engine.dispose();
    expect(fused).toBeGreaterThan(0);
  });
  return engine;
}

test.each([1, -1])('MC-ODE beside a cliff is unmoved by fusing (sign %i)', async (sign) => {
  const scene = parseScene({
    target: { kind: 'formula', text: '-x^2/2 - y^2/2 - exp(12*x)' },
    method: 'mc-ode',
    particles: 200,
    samples: 300,
  });
  const usual = await sample(await gpuEngine(), scene);
  const fused = await sample(await fusingEngine(sign), scene);
  expect(largestGap(fused.samples.positions, usual.samples.positions)).toBeLessThan(0.01);
});

test.each([1, -1])('a far query of the tree is unmoved by fusing (sign %i)', async (sign) => {
  const cloud = randomCloud(3, 300, 2);
  cloud.positions.set([20, 1]);
  const far = pointsFrom([[1e5, 3]]);
  const pulls = await pullsOn(await fusingEngine(sign), 'tree', cloud, far, 0.01);
  expect(largestGap(pulls, [20, 1])).toBeLessThan(1e-4);
});

test('every exponent in a shader is clamped, or cannot be positive', () => {
  const shaders = import.meta.glob('/shaders/**/*.wgsl', {
    query: '?raw',
    import: 'default',
    eager: true,
  });
  const calls = Object.entries(shaders).flatMap(([path, code]) =>
    (code.replace(/\/\/.*/g, '').match(/\bexp2?\(.*/g) ?? []).map((call) => `${path}: ${call}`),
  );
  expect(calls.length).toBeGreaterThan(3);
  expect(calls.filter((call) => /\bexp2?\((?!clamp\(|-abs\(|-(\w+) \* \1\))/.test(call))).toEqual(
    [],
  );
});
