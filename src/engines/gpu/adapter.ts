/** Chrome before 127 has no `info`. It answers on request, and keeps the flag on the adapter. */
interface AnyAdapter {
  info?: Partial<GPUAdapterInfo>;
  isFallbackAdapter?: boolean;
  requestAdapterInfo?(): Promise<Partial<GPUAdapterInfo>>;
}

export async function findAdapter(gpu: GPU): Promise<GPUAdapter | null> {
  try {
    return await gpu.requestAdapter({ powerPreference: 'high-performance' });
  } catch {
    return null;
  }
}

export async function describeAdapter(adapter: AnyAdapter) {
  const info = adapter.info ?? (await adapter.requestAdapterInfo?.().catch(() => undefined));
  const { vendor, architecture, description, isFallbackAdapter } = info ?? {};
  const name = description || [vendor, architecture].filter(Boolean).join(' ') || 'WebGPU adapter';
  const software =
    (isFallbackAdapter ?? adapter.isFallbackAdapter) ||
    /swiftshader|llvmpipe|lavapipe|basic render/i.test(`${name} ${architecture}`);
  return { name, software };
}
