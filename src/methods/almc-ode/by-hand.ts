import { type Points, type WeightedPoints } from '../../numerics/points';
import type { Engine, WorkOptions } from '../../sampler/engine';
import { createMixture, drawMixture } from '../../sampler/mixture-reference';
import { toCoordinates } from '../../sampler/reference';
import { edgeWarnings } from '../../sampler/tails';
import { hintsUsed } from '../../scene/hints';
import { findPeaks } from '../../targets/peaks/find-peaks';
import type { RunContext } from '../method';
import { audit } from './audit';
import { finalMoves } from './final-moves';
import { plainSpace } from './flow-space';
import { annealFromGaussian } from './gaussian-path';
import { noiseWarnings } from './noise-warnings';
import { checkPrecision } from './precision';
import type { Prepared } from './prepared';
import { TUNE_IT, TUNE_IT_ADVICE } from './remedies';

const PROBES = 128;
/** Looser than a self-tuned run's, since the audit catches most errors that matter. */
const LARGEST_STANDARD_ERROR = 0.12;

/** The plain flow, onto particles that were annealed by hand or came from outside. */
export function spaceFor(
  { problem, scene }: RunContext,
  engine: Engine,
  particles: WeightedPoints,
  work: WorkOptions,
) {
  const move = (samples: Points, width: number) =>
    finalMoves(engine, problem, scene, samples, width, work);
  return plainSpace(problem.target, particles, scene.flow.integrator === 'exponential', move);
}

/** The engine that can resolve the density at the peaks that a few climbs reach. */
function preciseEngine(context: RunContext) {
  const { engine, problem, observer } = context;
  const { peaks } =
    engine.kind === 'cpu'
      ? { peaks: [] }
      : findPeaks(problem.target, problem.seed, { starts: 8, budget: 3000 });
  if (peaks.length === 0) return { engine, warnings: [] };
  const probes = toCoordinates(
    problem.reference,
    drawMixture(createMixture(peaks), PROBES, problem.seed),
  );
  const options = { kernels: 'dense', signal: observer.signal } as const;
  return checkPrecision(
    context,
    (on, start) => on.createParticles(problem, start, options),
    probes,
  );
}

/** Anneals as the scene says, and then checks the outcome against a survey. */
export async function prepareByHand(
  context: RunContext,
  workOn: (engine: Engine) => WorkOptions,
  budget: number,
): Promise<Prepared> {
  const { problem, scene, observer } = context;
  const { engine, warnings: imprecise } = await preciseEngine(context);
  const annealed = await annealFromGaussian(
    engine,
    problem,
    scene,
    workOn(engine),
    observer,
    budget,
  );
  return {
    engine,
    annealed,
    space: spaceFor(context, engine, annealed.particles, workOn(engine)),
    async conclude() {
      const checked = await audit(engine, scene.target, annealed, observer.signal);
      // Widening the reference mends some targets and ruins others, and tuning mends them all.
      const edge = edgeWarnings(problem, scene, annealed.particles).map((warning) => ({
        ...warning,
        message: `${warning.message} ${TUNE_IT_ADVICE}`,
        remedy: TUNE_IT,
      }));
      return {
        hints: hintsUsed(scene),
        diagnostics: { auditEvaluations: checked.evaluations },
        warnings: [
          ...imprecise,
          ...annealed.warnings,
          ...edge,
          ...checked.warnings,
          ...noiseWarnings(
            annealed,
            checked.warnings.length > 0 ? Infinity : LARGEST_STANDARD_ERROR,
          ),
        ],
      };
    },
  };
}
