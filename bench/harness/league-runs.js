import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A run is right within these: sds for a mean, a ratio for an sd, and absolute for the rest. */
export const TOLERANCES = { mean: 0.1, sd: 0.12, share: 0.03, shareError: 0.08, logZ: 0.1 };

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Each of the samples' errors, over its tolerance. A density that lists no checks has none. */
function errorsOf(density, { samples }, coverage) {
  const column = (coordinate) =>
    samples.positions.filter((_, at) => at % samples.dimension === coordinate - 1);
  const errors = [];
  if (coverage) {
    errors.push(coverage.shareError / TOLERANCES.shareError);
    if (coverage.modesFound < coverage.modeCount) errors.push(2);
  }
  for (const exact of density.moments ?? []) {
    const values = column(exact.coordinate);
    const centre = mean(values);
    const sd = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
    errors.push(
      Math.abs(centre - exact.mean) / exact.sd / TOLERANCES.mean,
      Math.abs(sd / exact.sd - 1) / TOLERANCES.sd,
    );
  }
  if (density.share) {
    const { coordinate, above, value } = density.share;
    errors.push(
      Math.abs(mean(column(coordinate).map((x) => x > above)) - value) / TOLERANCES.share,
    );
  }
  return errors;
}

async function measure({ run, score, exactAnswers, RunError }, density, scene, engine) {
  try {
    const result = await run(scene, { engine });
    const hasModes = density.preset !== undefined || density.modes !== undefined;
    const coverage = hasModes ? score(scene, result.samples, { metrics: [] }).coverage : null;
    const errors = errorsOf(density, result, coverage);
    const { evaluations, seconds, logZ, warnings } = result;
    return {
      worst: errors.length > 0 ? Math.min(1e9, Math.max(...errors)) : null,
      logZError: logZ === null ? null : Math.abs(logZ - (density.logZ ?? exactAnswers(scene).logZ)),
      warnings: warnings.map(({ code }) => code),
      evaluations,
      seconds,
    };
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    return { failure: error.message, worst: 1e9, logZError: null, warnings: [error.code] };
  }
}

/** Runs, each in a file named for its scene, so that a league resumes and processes share it. */
export function runStore(folder, library) {
  mkdirSync(folder, { recursive: true });
  const pathOf = (density, scene) => {
    const hash = createHash('sha256').update(JSON.stringify([density, scene, TOLERANCES]));
    return join(folder, `${scene.method}-${scene.seed}-${hash.digest('hex').slice(0, 16)}.json`);
  };
  return {
    read(density, scene) {
      const path = pathOf(density, scene);
      return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : null;
    },
    async make(density, scene, engine) {
      const record = await measure(library, density, scene, engine);
      const path = pathOf(density, scene);
      writeFileSync(`${path}.${process.pid}`, JSON.stringify({ density: density.name, ...record }));
      renameSync(`${path}.${process.pid}`, path);
      return record;
    },
  };
}
