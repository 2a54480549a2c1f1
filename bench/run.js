// node bench/run.js [SECTION...] [flags]. Each function that a file in sections/ exports is a
// section, and is called with the flags. A file adds flags by exporting `flags`, for `parseArgs`.
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';

const USUAL = ['kernels', 'profile', 'scaling', 'cancelling', 'page'];

const flags = { preset: { type: 'string' }, engine: { type: 'string', default: 'cpu' } };
const sections = new Map();
for (const file of readdirSync(new URL('sections', import.meta.url))) {
  if (!file.endsWith('.js')) continue;
  const exports = await import(`./sections/${file}`);
  Object.assign(flags, exports.flags);
  for (const [name, section] of Object.entries(exports)) {
    if (typeof section !== 'function') continue;
    if (sections.has(name)) throw new Error(`${file} exports a second section named "${name}".`);
    sections.set(name, section);
  }
}

function readArguments() {
  try {
    const { values, positionals } = parseArgs({ allowPositionals: true, options: flags });
    const unknown = positionals.find((name) => !sections.has(name));
    if (unknown) throw new Error(`Unknown section "${unknown}".`);
    return { options: values, asked: positionals.length > 0 ? positionals : USUAL };
  } catch (error) {
    console.error(`${error.message}\nThe sections are: ${[...sections.keys()].join(', ')}.`);
    process.exit(2);
  }
}

const { options, asked } = readArguments();
for (const name of asked) {
  console.log(`\n## ${name}\n`);
  await sections.get(name)(options);
}
// Dawn keeps the event loop alive after a section that used it.
process.stdout.write('', () => process.exit());
