import type { Span } from '../../compiler/errors';

export type BaseType = 'int' | 'real' | 'vector' | 'row_vector' | 'matrix';

/** Each type that a declaration can name, and what it holds. */
export const TYPES = new Map<string, BaseType>([
  ...(['int', 'real', 'vector', 'row_vector', 'matrix'] as const).map((t) => [t, t] as const),
  ...['simplex', 'ordered', 'positive_ordered', 'unit_vector', 'sum_to_zero_vector'].map(
    (name) => [name, 'vector'] as const,
  ),
  ...['cov_matrix', 'corr_matrix', 'cholesky_factor_cov', 'cholesky_factor_corr'].map(
    (name) => [name, 'matrix'] as const,
  ),
]);

/** How many indices a type takes. */
export const RANKS: Record<BaseType, number> = {
  int: 0,
  real: 0,
  vector: 1,
  row_vector: 1,
  matrix: 2,
};

/** One index, or a range whose missing ends are the container's own. */
export type Index = Expression | { kind: 'range'; from?: Expression; to?: Expression };

export type Expression = Span &
  (
    | { kind: 'number'; value: number; isInteger: boolean }
    | { kind: 'name'; name: string }
    | { kind: 'prefix'; operator: string; operand: Expression }
    | { kind: 'transpose'; operand: Expression }
    | { kind: 'infix'; operator: string; left: Expression; right: Expression }
    | { kind: 'choice'; condition: Expression; yes: Expression; no: Expression }
    | { kind: 'call'; name: string; args: Expression[] }
    | { kind: 'indexed'; base: Expression; indices: Index[] }
    | { kind: 'array' | 'row'; items: Expression[] }
  );

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export const BOUND_NAMES = ['lower', 'upper', 'offset', 'multiplier'] as const;
export type Bounds<T> = Partial<Record<(typeof BOUND_NAMES)[number], T>>;

/** Its span is the variable's name. */
export interface Declaration extends Span {
  kind: 'declaration';
  name: string;
  /** A key of `TYPES`. */
  type: string;
  arraySizes: Expression[];
  sizes: Expression[];
  bounds: Bounds<Expression>;
  initial?: Expression;
}

export type Statement =
  | Declaration
  | (Span &
      (
        | { kind: 'block'; body: Statement[] }
        /** `operator` is empty in a plain assignment. */
        | { kind: 'assignment'; place: Expression; operator: string; value: Expression }
        | { kind: 'increment'; value: Expression }
        | { kind: 'tilde'; call: ExpressionOf<'call'>; truncation?: Bounds<Expression> }
        | { kind: 'effect'; call: ExpressionOf<'call'> }
        | { kind: 'if'; condition: Expression; yes: Statement; no?: Statement }
        /** Without `to`, the loop is over the elements of `from`. */
        | { kind: 'for'; name: string; from: Expression; to?: Expression; body: Statement }
        | { kind: 'while'; condition: Expression; body: Statement }
        | { kind: 'break' | 'continue' }
        | { kind: 'return'; value?: Expression }
        | { kind: 'reject'; parts: (string | Expression)[] }
      ));

export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

/** A type without sizes, as a function's arguments have. */
export interface Signature {
  type: BaseType;
  arrayDepth: number;
}

export interface UserFunction extends Span {
  name: string;
  /** Undefined for `void`. */
  returns?: Signature;
  args: (Signature & { name: string })[];
  body: Statement;
}

export const BLOCK_NAMES = [
  'functions',
  'data',
  'transformed data',
  'parameters',
  'transformed parameters',
  'model',
  'generated quantities',
] as const;

export type BlockName = (typeof BLOCK_NAMES)[number];

export interface Program {
  text: string;
  functions: UserFunction[];
  /** Generated quantities are present or absent, and always empty. */
  blocks: Partial<Record<BlockName, Statement[]>>;
}

export const declarationsIn = (statements: Statement[] = []) =>
  statements.filter((statement) => statement.kind === 'declaration');
