const FILTERS = ['validation', 'internal', 'out-of-memory'] as const;

/** Catches every kind of error from here on. Scopes nest, and the innermost takes the error. */
export function openErrorScopes(device: GPUDevice): void {
  for (const filter of FILTERS) device.pushErrorScope(filter);
}

/** Closes the innermost scopes at once, and resolves to what they caught. */
export async function closeErrorScopes(device: GPUDevice) {
  // Closing fails on a lost device, which is reported in its own way.
  const [memory, internal, validation] = await Promise.all(
    FILTERS.map(() => device.popErrorScope().catch(() => null)),
  );
  return { isOutOfMemory: Boolean(memory), refusal: internal ?? validation };
}
