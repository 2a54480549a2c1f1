import { init, jit, nn, numpy as np } from '@jax-js/jax';
import { operands } from './operands.js';

/** Two ways to write q·s. Which is faster depends on d, so both are entered. */
const PRODUCTS = {
  matmul: (q, s) => np.matmul(q, s.transpose()),
  broadcast: (q, s) => np.expandDims(q, 1).mul(np.expandDims(s, 0)).sum(2),
};

export const jaxPeers = Object.entries({ webgpu: 'WebGPU', wasm: 'Wasm' }).flatMap(
  ([device, label]) =>
    Object.entries(PRODUCTS).map(([form, product]) => ({
      name: `jax-js, ${label}, ${form}`,
      async prepare(task) {
        const { n, rows, d, q, s, values, bias, ownHalfSquares } = operands(task);
        if (form === 'broadcast' && d > 2) return undefined;
        await init(device);
        const array = (data, ...shape) => np.array(data, { shape, device });
        const isVelocity = task.kernel === 'velocity';
        const inputs = [
          array(q, rows, d),
          array(s, n, d),
          array(bias, n),
          isVelocity ? array(values, n, d) : array(ownHalfSquares, rows),
        ];
        const compute = jit(
          (q, s, bias, last) => {
            const terms = product(q, s).add(bias);
            return isVelocity
              ? np.matmul(nn.softmax(terms, 1), last)
              : nn.logsumexp(terms, 1).sub(last);
          },
          { device },
        );
        return {
          run: () => compute(...inputs.map((input) => input.ref)).data(),
          dispose: () => [compute, ...inputs].forEach((held) => held.dispose()),
        };
      },
    })),
);
