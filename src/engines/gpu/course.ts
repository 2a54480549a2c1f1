import adaptLambda from '../../../shaders/adapt-lambda.wgsl?raw';
import course from '../../../shaders/course.wgsl?raw';
import particle from '../../../shaders/particle.wgsl?raw';
import setLambda from '../../../shaders/set-lambda.wgsl?raw';
import { lazy } from '../../numerics/lazy';
import { BISECTIONS, PARTICLES_FOR_ADAPTATION, SMALLEST_RISE } from '../../sampler/adaptation';
import type { Lambda } from '../../sampler/engine';
import type { Part } from './readbacks';
import { WORKGROUP } from './shader-source';
import type { Workspace } from './workspace';

/** The fields of `Course` in `shaders/course.wgsl`. */
const [IS_LIVE, RESAMPLES, LAMBDA, NEXT_LAMBDA, SHIFT, JUMPED, WORDS] = [0, 1, 2, 4, 5, 6, 7];

export function parseCourse(bytes: ArrayBuffer) {
  const [flags, numbers] = [new Uint32Array(bytes), new Float32Array(bytes)];
  return {
    isLive: flags[IS_LIVE] === 1,
    resamples: flags[RESAMPLES] === 1,
    lambda: numbers[LAMBDA],
    nextLambda: numbers[NEXT_LAMBDA],
    shift: numbers[SHIFT],
    jumped: numbers[JUMPED],
  };
}

/** The decisions that the device keeps for itself, and the passes that set and adapt its λ. */
export function createCourse(space: Workspace, particleCount: number) {
  const buffer = space.create(WORDS);
  space.device.commands.write(buffer, 4 * IS_LIVE, Uint32Array.of(1));
  const count = Math.min(particleCount, PARTICLES_FOR_ADAPTATION);
  const terms = lazy(() => space.create(2 * count));
  const setting = lazy(() => space.device.compile('set lambda', [course, setLambda], {}));
  const adapting = lazy(() =>
    space.device.compile('adapt lambda', [course, particle, adaptLambda], { BISECTIONS }),
  );

  return {
    buffer,
    whole: [buffer, WORDS] as Part,
    resamples: { buffer, word: RESAMPLES },
    async setLambda(lambda: Lambda) {
      const isAdapted = lambda === 'adapted';
      space.condition = undefined;
      await space.run(await setting(), {
        threads: 1,
        cost: 30,
        buffers: { course: buffer },
        params: { is_adapted: Number(isAdapted), lambda: isAdapted ? 0 : lambda },
      });
      if (isAdapted) space.condition = { buffer, word: IS_LIVE };
    },
    async adaptLambda(particles: GPUBuffer, wanted: number) {
      await space.run(await adapting(), {
        threads: WORKGROUP,
        cost: 30 * BISECTIONS * (count / WORKGROUP + WORKGROUP),
        buffers: { particles, terms: terms(), course: buffer },
        params: { count, wanted, smallest_rise: SMALLEST_RISE },
      });
    },
  };
}

export type Course = ReturnType<typeof createCourse>;
