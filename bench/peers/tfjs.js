import '@tensorflow/tfjs-backend-webgpu';
import * as tf from '@tensorflow/tfjs-core';
import { operands } from './operands.js';

export const tfjsPeer = {
  name: 'tfjs, WebGPU',
  async prepare(task) {
    if (!(await tf.setBackend('webgpu'))) throw new Error('its WebGPU back end did not start');
    const { n, rows, d, q, s, values, bias, ownHalfSquares } = operands(task);
    const held = {
      a: tf.tensor2d(q, [rows, d]),
      b: tf.tensor2d(s, [n, d]),
      bias: tf.tensor1d(bias),
      values: tf.tensor2d(values, [n, d]),
      own: tf.tensor1d(ownHalfSquares),
    };
    return {
      async run() {
        const result = tf.tidy(() => {
          const terms = tf.fused.matMul({
            a: held.a,
            b: held.b,
            bias: held.bias,
            transposeB: true,
          });
          return task.kernel === 'velocity'
            ? tf.matMul(tf.softmax(terms), held.values)
            : tf.sub(tf.logSumExp(terms, 1), held.own);
        });
        const answers = await result.data();
        result.dispose();
        return answers;
      },
      dispose: () => tf.dispose(held),
    };
  },
};
