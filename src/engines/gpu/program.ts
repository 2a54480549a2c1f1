import { EngineError } from '../../sampler/run-types';
import { closeErrorScopes, openErrorScopes } from './error-scopes';

/** A compiled pass, which knows its buffers and parameters by their names in the shader. */
export interface Program {
  name: string;
  pipeline: GPUComputePipeline;
  layout: GPUBindGroupLayout;
  storage: { binding: number; name: string }[];
  params: { name: string; isFloat: boolean }[];
}

/** GPUShaderStage.COMPUTE, spelt out because Node has no such global. */
const COMPUTE = 4;

export async function compileProgram(
  device: GPUDevice,
  name: string,
  code: string,
  entryPoint: string,
): Promise<Program> {
  const storage = [
    ...code.matchAll(/@binding\((\d+)\) var<storage, (read|read_write)> (\w+)/g),
  ].map(([, binding, access, name]) => ({
    binding: Number(binding),
    name,
    writable: access === 'read_write',
  }));
  const fields = /struct Params \{([^}]*)\}/.exec(code)?.[1] ?? '';
  const params = [...fields.matchAll(/^\s*(\w+): (u32|f32),/gm)].map(([, name, type]) => ({
    name,
    isFloat: type === 'f32',
  }));
  // In scopes of its own, so that a refused shader does not count as a failure of the device.
  openErrorScopes(device);
  const layout = device.createBindGroupLayout({
    entries: [
      { binding: 0, visibility: COMPUTE, buffer: { type: 'uniform' } },
      ...storage.map(({ binding, writable }): GPUBindGroupLayoutEntry => ({
        binding,
        visibility: COMPUTE,
        buffer: { type: writable ? 'storage' : 'read-only-storage' },
      })),
    ],
  });
  const module = device.createShaderModule({ label: name, code });
  const pipelineLayout = device.createPipelineLayout({ bindGroupLayouts: [layout] });
  const scopes = closeErrorScopes(device);
  try {
    const pipeline = await device.createComputePipelineAsync({
      label: name,
      layout: pipelineLayout,
      compute: { module, entryPoint },
    });
    return { name, pipeline, layout, storage, params };
  } catch (error) {
    const { messages } = await module.getCompilationInfo();
    const { message: reason } =
      messages.find(({ type }) => type === 'error') ?? (await scopes).refusal ?? (error as Error);
    throw new EngineError('pipeline', `The GPU could not compile the ${name} shader: ${reason}`);
  }
}

export function encodeParams(
  { name: program, params }: Program,
  values: Record<string, number>,
): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(4 * params.length));
  params.forEach(({ name, isFloat }, slot) => {
    if (!(name in values)) throw new Error(`The ${program} shader needs its parameter ${name}.`);
    if (isFloat) view.setFloat32(4 * slot, values[name], true);
    else view.setUint32(4 * slot, values[name], true);
  });
  return view.buffer;
}
