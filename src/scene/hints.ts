import type { HintName } from './fields';
import type { Scene } from './schema';

/** How to say that a run used each hint. */
export const HINTS: Record<HintName, string> = {
  curvature: 'the target’s true curvature',
  'gaussian-part': 'the Gaussian part of the target, as its reference',
};

/** What an anneal of this scene knows of its target beyond the density and gradient. */
export function hintsUsed({ reference, anneal }: Scene): HintName[] {
  if (reference.kind === 'fitted') return [];
  const hints: HintName[] = reference.kind === 'field' ? ['gaussian-part'] : [];
  if (anneal.lambda.shape === 'precision' || anneal.delta.shape === 'curvature')
    hints.push('curvature');
  return hints;
}
