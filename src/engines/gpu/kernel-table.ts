import course from '../../../shaders/course.wgsl?raw';
import deltaCorrection from '../../../shaders/delta-correction.wgsl?raw';
import langevinKernel from '../../../shaders/langevin-kernel.wgsl?raw';
import summary from '../../../shaders/summary.wgsl?raw';
import { lazy } from '../../numerics/lazy';
import { deltaRange } from '../../sampler/adaptation';
import {
  clipRoom,
  LEVEL_RATIO,
  LONGEST_DRIFT,
  type DeltaCurve,
  type DeltaRule,
  type KernelSettings,
} from '../../sampler/langevin-kernel';
import type { Reference } from '../../sampler/reference';
import type { Workspace } from './workspace';

const MOST_LEVELS = 8;
const RULES = { GIVEN: 0, BY_ACCEPTANCE: 1, STRAIGHT: 2, GEOMETRIC: 3, HARMONIC: 4 };
const JOINS = { straight: RULES.STRAIGHT, geometric: RULES.GEOMETRIC, harmonic: RULES.HARMONIC };

/** δ, and the Langevin kernel's coefficients, which the device works out from it and its own λ. */
export function createKernelTable(space: Workspace, reference: Reference) {
  const { dimension } = reference;
  const [smallest, largest] = deltaRange(reference);
  const buffers = {
    precisions: space.upload(reference.precisions),
    knots: space.create(2),
    delta: space.create(1),
    kernel: space.create(4 * (dimension + 1) * MOST_LEVELS),
  };
  const writing = lazy(() =>
    space.device.compile('langevin kernel', [course, summary, deltaCorrection, langevinKernel], {
      D: dimension,
      ...RULES,
    }),
  );
  let uploaded: DeltaCurve | undefined;

  function paramsOf(rule: DeltaRule) {
    if (typeof rule === 'number') return { rule: RULES.GIVEN, value: rule, knot_count: 0 };
    if ('acceptance' in rule)
      return { rule: RULES.BY_ACCEPTANCE, value: rule.acceptance, knot_count: 0 };
    if (rule !== uploaded) {
      space.release(buffers.knots);
      buffers.knots = space.upload(rule.knots.flat());
      uploaded = rule;
    }
    return { rule: JOINS[rule.joins], value: 0, knot_count: rule.knots.length };
  }

  return {
    kernel: buffers.kernel,
    delta: buffers.delta,
    async write(
      settings: KernelSettings,
      rule: DeltaRule,
      inputs: { course: GPUBuffer; summary: GPUBuffer },
    ) {
      const { levels } = settings.delta;
      const params = {
        ...paramsOf(rule),
        smallest,
        largest,
        levels,
        level_ratio: LEVEL_RATIO,
        is_exponential: Number(settings.move === 'exponential'),
        clip: settings.driftClip * Math.sqrt(clipRoom(dimension)),
        longest_drift: LONGEST_DRIFT,
      };
      await space.run(await writing(), {
        threads: 1,
        cost: 200 * levels * dimension,
        buffers: { ...buffers, ...inputs },
        params,
      });
    },
  };
}
