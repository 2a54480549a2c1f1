import type { WeightedPoints } from '../numerics/points';
import type { Engine } from '../sampler/engine';
import { createProblem } from '../sampler/problem';
import type { Observer, RunNotice, RunResult } from '../sampler/run-types';
import { checkNormalisable } from '../sampler/tails';
import type { Tally } from '../sampler/tally';
import { fromUserScale, onUserScale, toUserScale } from '../sampler/user-scale';
import { InputError } from '../scene/errors';
import type { Scene } from '../scene/schema';
import type { Target } from '../targets/target';
import { METHODS } from './methods';

export interface SampleOptions extends Observer {
  /** Points that drive the flow in place of annealed particles. */
  particles?: WeightedPoints;
  /** If given, a target that the GPU cannot serve goes to the CPU, and this is told why. */
  onCpuPreferred?(message: string): void;
}

/** Runs a valid scene on an engine. */
export async function sample(
  engine: Engine,
  scene: Scene,
  options: SampleOptions = {},
): Promise<RunResult> {
  const started = performance.now();
  options.signal?.throwIfAborted();
  const problem = createProblem(scene);
  const { target, tally } = problem;
  const given = options.particles && adopted(target, options.particles);
  const method = METHODS[given ? 'almc-ode' : scene.method];
  checkNormalisable(problem, scene);

  const notices = (target.notices ?? []).map((message): RunNotice => ({ code: 'target', message }));
  let used = engine;
  function preferCpu(reason: string): Engine {
    if (used.kind === 'cpu' || !options.onCpuPreferred) return used;
    const message = `Running on the CPU. ${reason}`;
    notices.push({ code: 'engine-fallback', message });
    options.onCpuPreferred(message);
    return (used = engine.float64());
  }
  if (!target.shader && method.usesEngine) preferCpu(target.whyNoShader ?? '');

  const observer = withCost(tally, onUserScale(target, options));
  const outcome = await method.run({ scene, problem, engine: used, observer, given, preferCpu });
  return {
    scene,
    engine: used.kind,
    logZ: null,
    logZStandardError: null,
    ess: null,
    schedule: { lambda: [], delta: [] },
    acceptance: null,
    distinctParticles: null,
    kernels: null,
    names: target.names ?? null,
    hints: [],
    diagnostics: {},
    warnings: [],
    ...outcome,
    ...tally,
    samples: toUserScale(target, outcome.samples),
    particles: outcome.particles ? toUserScale(target, outcome.particles) : null,
    notices: [...notices, ...(outcome.notices ?? [])],
    seconds: (performance.now() - started) / 1000,
  };
}

function adopted(target: Target, points: WeightedPoints): WeightedPoints {
  const { dimension } = target.transform ?? target;
  if (points.dimension === dimension) return fromUserScale(target, points);
  throw new InputError(
    `The points have ${points.dimension} coordinates, but the target has ${dimension}.`,
  );
}

function withCost(tally: Tally, observer: Observer): Observer {
  const { onFrame, onSurvey } = observer;
  return {
    ...observer,
    onFrame: (frame) => onFrame?.({ ...frame, evaluations: tally.evaluations }),
    onSurvey: onSurvey && ((frame) => onSurvey({ ...frame, evaluations: tally.evaluations })),
  };
}
