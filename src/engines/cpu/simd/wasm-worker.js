// @ts-check
// Plain JavaScript with no imports, so that Node and browsers can start it as it stands.

/**
 * @typedef {object} Setup What every call of one job shares.
 * @property {WebAssembly.Module} module It imports `host.memory`, and exports `run`.
 * @property {Float32Array} image The start of the memory. Each call's words follow it.
 * @property {number[]} constants Passed to `run`, after the addresses at which the words start and end.
 *
 * @typedef {{ setup?: Setup, words: Float32Array<ArrayBuffer> }} Call With no setup, the last one stands.
 */

export const WORKER_NAME = 'almc-ode-wasm';
const PAGE = 65_536;

/** Returns a function that runs a call on this thread, and overwrites its words with the answer. */
export function createExecutor() {
  const memory = new WebAssembly.Memory({ initial: 1 });
  /** @type {(end: number) => void} */
  let run;
  let start = 0;
  return (/** @type {Call} */ { setup, words }) => {
    if (setup) start = setup.image.byteLength;
    const end = start + words.byteLength;
    if (end > memory.buffer.byteLength)
      memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE));
    if (setup) {
      const { module, image, constants } = setup;
      const { exports } = new WebAssembly.Instance(module, { host: { memory } });
      run = (upTo) => /** @type {CallableFunction} */ (exports.run)(start, upTo, ...constants);
      new Float32Array(memory.buffer).set(image);
    }
    const place = new Float32Array(memory.buffer, start, words.length);
    place.set(words);
    run(end);
    words.set(place);
    return words;
  };
}

const inNode = globalThis.process?.getBuiltinModule?.('node:worker_threads');
if ((inNode ? inNode.workerData : globalThis.self?.name) === WORKER_NAME) {
  const port = /** @type {MessagePort} */ (/** @type {unknown} */ (inNode?.parentPort ?? self));
  const execute = createExecutor();
  port.onmessage = ({ data }) => port.postMessage(execute(data), [data.words.buffer]);
  port.postMessage('ready');
}
