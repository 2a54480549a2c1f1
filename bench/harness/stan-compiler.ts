// The compiler's parts that the benchmark uses, loaded together.
export { cpuEvaluators } from '../../src/targets/compiler/cpu';
export { wasmOf } from '../../src/targets/compiler/wasm/module';
export { stanSpec, stanTarget } from '../../src/targets/stan/compile';
export { modelOf } from '../../src/targets/stan/model';
