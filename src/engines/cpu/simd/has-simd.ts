import { lazy } from '../../../numerics/lazy';

/** `(module (func (drop (i32x4.splat (i32.const 0)))))` */
const PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 9, 1, 7, 0, 65, 0, 253, 17, 26,
  11,
];

/** False where Wasm or its SIMD is missing, or a content security policy forbids it. */
export const hasSimd = lazy(() => {
  try {
    return Boolean(new WebAssembly.Module(Uint8Array.from(PROBE)));
  } catch {
    return false;
  }
});
