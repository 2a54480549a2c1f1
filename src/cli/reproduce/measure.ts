import { sample } from '../../methods/sample';
import { score } from '../../metrics/score';
import type { MetricName } from '../../metrics/score-types';
import type { Engine } from '../../sampler/engine';
import { RunError, type Frame, type RunResult } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { exactAnswers } from '../../targets/exact/exact-answers';
import type { Quantity } from './experiments';
import type { RunRecord } from './store';

function figuresOf(result: RunResult, names: MetricName[]) {
  const { scene, samples, logZ } = result;
  const options = { metrics: names, maxPoints: samples.count, seed: scene.seed };
  const { metrics, coverage } = score(scene, samples, options);
  const exactLogZ = exactAnswers(scene)?.logZ;
  const extras: Partial<Record<Quantity, number | null>> = {
    modesFound: coverage?.modesFound,
    logZError: logZ === null || exactLogZ === undefined ? null : Math.abs(logZ - exactLogZ),
    distinctParticles: result.distinctParticles,
    acceptance: scene.method === 'hmc' ? result.acceptance : null,
  };

  const values: RunRecord['values'] = {};
  const floors: RunRecord['floors'] = coverage ? { modesFound: coverage.modeCount } : {};
  for (const [name, { value, floor }] of Object.entries(metrics)) {
    values[name] = value;
    if (floor !== null) floors[name] = floor;
  }
  for (const [name, value] of Object.entries(extras)) {
    if (value !== null && Number.isFinite(value)) values[name] = value;
  }
  return { values, floors };
}

/** Runs a scene and scores every sample. A baseline that breaks down is a result, not an error. */
export async function measure(
  engine: Engine,
  scene: Scene,
  metrics: MetricName[],
  onFrame: (frame: Frame) => void,
): Promise<RunRecord> {
  const started = performance.now();
  const origin = { seed: scene.seed, engine: engine.kind, device: engine.description };
  try {
    const result = await sample(engine, scene, { onFrame });
    const warnings = result.warnings.map(({ message }) => message);
    return { ...origin, seconds: result.seconds, ...figuresOf(result, metrics), warnings };
  } catch (error) {
    if (!(error instanceof RunError) || scene.method === 'almc-ode') throw error;
    const seconds = (performance.now() - started) / 1000;
    return { ...origin, seconds, values: {}, floors: {}, warnings: [], failure: error.message };
  }
}
