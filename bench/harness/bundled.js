import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

/** Imports a source file as it is released. Vite's module runner would slow every use of an import. */
export async function bundled(entry) {
  const name = createHash('sha256').update(resolve(entry)).digest('hex').slice(0, 12);
  const outDir = resolve('node_modules/.cache/almc-ode-bundles', name);
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    build: {
      ssr: resolve(entry),
      outDir,
      target: 'es2023',
      rolldownOptions: { output: { codeSplitting: false, entryFileNames: 'index.mjs' } },
    },
  });
  return import(pathToFileURL(join(outDir, 'index.mjs')));
}
