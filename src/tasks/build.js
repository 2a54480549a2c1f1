// node src/tasks/build.js [page] [cli] [library] [types]: builds those, or all, into dist/.
import * as fs from 'node:fs';
import { giveUp, ROOT, succeeds } from './shell.js';
import { TARGETS } from './targets.js';

// Set by the tasks that install dependencies, and then build only what they need.
if (process.env.ALMC_ODE_SKIP_BUILD) process.exit(0);

process.chdir(ROOT);
// A test runner's NODE_ENV would give a development build.
process.env.NODE_ENV = 'production';
const { build } = await import('vite');

/** One file, with the shaders inside and the dependencies outside, and the CPU engine's worker. */
async function bundle(entry, path, mode) {
  const { output } = await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    build: {
      ssr: entry,
      write: false,
      target: 'es2023',
      rolldownOptions: { output: { codeSplitting: false } },
    },
  });
  // Renamed into place, since another command may be starting from this file.
  fs.mkdirSync('dist', { recursive: true });
  fs.writeFileSync(`${path}.${process.pid}`, output[0].code, { mode });
  fs.renameSync(`${path}.${process.pid}`, path);
  fs.copyFileSync('src/engines/cpu/simd/wasm-worker.js', 'dist/wasm-worker.js');
}

function declarations() {
  fs.rmSync('dist/types', { recursive: true, force: true });
  if (!succeeds('npx tsc --project src/tasks/tsconfig.types.json')) giveUp('tsc failed.');
  // Node's module resolution wants the extensions that the sources leave out.
  for (const name of fs.readdirSync('dist/types', { recursive: true })) {
    if (!name.endsWith('.d.ts')) continue;
    const text = fs.readFileSync(`dist/types/${name}`, 'utf8');
    const relativeImport = /((?:from |import\(?\s?)(['"])\.\.?\/[^'"]+)\2/g;
    fs.writeFileSync(`dist/types/${name}`, text.replace(relativeImport, '$1.js$2'));
  }
}

const BUILDERS = {
  page: () => build({ logLevel: 'error' }),
  cli: () => bundle('src/cli/main.ts', TARGETS.cli, 0o755),
  library: () => bundle('src/index.ts', TARGETS.library),
  types: declarations,
};

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(BUILDERS)) {
  if (!Object.hasOwn(BUILDERS, name)) giveUp(`Choose from: ${Object.keys(BUILDERS).join(', ')}.`);
  const started = new Date();
  await BUILDERS[name]();
  // A source saved during the build then counts as newer.
  fs.utimesSync(TARGETS[name], started, started);
}
