import * as ort from 'onnxruntime-web/all';
// The package has the ONNX schema but does not export it.
import schema from '../node_modules/onnxruntime-web/lib/onnxjs/ort-schema/protobuf/onnx.js';
import { operands } from './operands.js';

const { ModelProto, AttributeProto, TensorProto } = schema.onnx;

function attentionModel(rows, n, width, keys, values) {
  const dataType = TensorProto.DataType.FLOAT;
  const constant = (name, data) => ({
    name,
    dataType,
    dims: [1, n, width],
    rawData: new Uint8Array(data.buffer),
  });
  const port = (name) => ({
    name,
    type: {
      tensorType: {
        elemType: dataType,
        shape: { dim: [1, rows, width].map((dimValue) => ({ dimValue })) },
      },
    },
  });
  const attribute = [
    { name: 'num_heads', type: AttributeProto.AttributeType.INT, i: 1 },
    { name: 'scale', type: AttributeProto.AttributeType.FLOAT, f: 1 },
  ];
  return ModelProto.encode({
    irVersion: 8,
    opsetImport: [
      { domain: '', version: 17 },
      { domain: 'com.microsoft', version: 1 },
    ],
    graph: {
      name: 'velocity',
      node: [
        {
          opType: 'MultiHeadAttention',
          domain: 'com.microsoft',
          input: ['q', 'k', 'v'],
          output: ['mean'],
          attribute,
        },
      ],
      initializer: [constant('k', keys), constant('v', values)],
      input: [port('q')],
      output: [port('mean')],
    },
  }).finish();
}

/** The velocity kernel is one head of attention, with the bias as an extra coordinate of the keys. */
export const onnxPeer = {
  name: 'onnxruntime-web attention, WebGPU',
  async prepare(task) {
    if (task.kernel !== 'velocity') return undefined;
    const { n, rows, d, q, s, values, bias } = operands(task);
    const width = 16 * Math.ceil((d + 1) / 16);
    const widened = (data, count, extra) => {
      const wide = new Float32Array(count * width);
      for (let i = 0; i < count; i++)
        wide.set([...data.subarray(i * d, (i + 1) * d), extra(i)], i * width);
      return wide;
    };
    const model = attentionModel(
      rows,
      n,
      width,
      widened(s, n, (j) => bias[j]),
      widened(values, n, () => 0),
    );
    const session = await ort.InferenceSession.create(model, { executionProviders: ['webgpu'] });
    const feeds = {
      q: new ort.Tensor(
        'float32',
        widened(q, rows, () => 1),
        [1, rows, width],
      ),
    };
    return {
      run: async () => (await session.run(feeds)).mean.data.filter((_, at) => at % width < d),
      dispose: () => void session.release(),
    };
  },
};
