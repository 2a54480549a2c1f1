import { SourceError } from '../compiler/errors';

export type { Span } from '../compiler/errors';

export class FormulaError extends SourceError {
  override name = 'FormulaError';
}
