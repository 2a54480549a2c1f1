import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorsOf } from './hard-densities.js';

/** Where the modes are listed, a right run finds them all, and puts at most this share in the wrong one. */
const MOST_SHARE_ERROR = 0.08;
const MISSED_MODE = 2;

/** `worst` and `worstWithLogZ` are errors over their bars, so a right run has at most 1. */
async function measure({ run, score, exactAnswers, RunError }, density, scene, engine) {
  try {
    const result = await run(scene, { engine });
    const { samples, evaluations, seconds, warnings } = result;
    const exact = { ...density, logZ: density.logZ ?? exactAnswers(scene).logZ };
    const hasModes = density.preset !== undefined || density.modes !== undefined;
    const coverage = hasModes && score(scene, samples, { metrics: [], independent: true }).coverage;
    const ofModes = coverage
      ? Math.max(
          coverage.shareError / MOST_SHARE_ERROR,
          MISSED_MODE * (coverage.modesFound < coverage.modeCount),
        )
      : 0;
    const worstAt = (logZ) =>
      Math.min(1e9, Math.max(ofModes, errorsOf(exact, { samples, logZ }).worst));
    return {
      worst: hasModes || density.moments || density.share ? worstAt(exact.logZ) : null,
      worstWithLogZ: worstAt(result.logZ ?? exact.logZ),
      logZError: result.logZ === null ? null : Math.abs(result.logZ - exact.logZ),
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
    const hash = createHash('sha256').update(JSON.stringify([density, scene]));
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
