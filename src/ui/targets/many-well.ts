import { DIMENSION, type TargetPage } from './target-page';

export const manyWell = {
  // Its coordinates come in pairs.
  settings: { 'target.dimension': { ...DIMENSION, multiple: 2 } },
} satisfies TargetPage;
