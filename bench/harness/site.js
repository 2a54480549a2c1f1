import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';

/**
 * Builds a site into a temporary folder, and serves it on loopback while `use(url)` runs.
 * With no Vite configuration, the site is the page itself.
 */
export async function withSite(use, config = {}) {
  const outDir = mkdtempSync(join(tmpdir(), 'almc-ode-bench-'));
  const shared = {
    logLevel: 'error',
    ...config,
    build: { ...config.build, outDir, emptyOutDir: true },
  };
  let server;
  try {
    await build(shared);
    server = await preview({
      ...shared,
      preview: { host: '127.0.0.1', port: 0, ...config.preview },
    });
    await use(server.resolvedUrls.local[0]);
  } finally {
    await server?.close();
    rmSync(outDir, { recursive: true });
  }
}
