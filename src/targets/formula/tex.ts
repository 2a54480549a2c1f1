import { ATOM_LEVEL, bindingOf, POWER_LEVEL } from './print';
import {
  GREEK,
  PRODUCT_LEVEL,
  SUM_LEVEL,
  type Expression,
  type ExpressionOf,
  type Operator,
} from './syntax';

const OPERATORS: Partial<Record<Operator, string>> = {
  '<=': '\\le',
  '>=': '\\ge',
  '==': '=',
  '!=': '\\ne',
  and: '\\land',
  or: '\\lor',
};

const FENCES = new Map([
  ['sqrt', ['\\sqrt{', '}']],
  ['cbrt', ['\\sqrt[3]{', '}']],
  ['abs', ['\\left|', '\\right|']],
  ['floor', ['\\left\\lfloor ', '\\right\\rfloor ']],
  ['ceil', ['\\left\\lceil ', '\\right\\rceil ']],
]);

const FUNCTION_SYMBOLS = new Map([
  ['gamma', '\\Gamma'],
  ['lgamma', '\\log\\Gamma'],
  ['Phi', '\\Phi'],
  ['log2', '\\log_2'],
  ['log10', '\\log_{10}'],
]);

/** Lines can break only outside \left and \right, so long contents get brackets of fixed size. */
const LONGEST_UNBROKEN = 24;
const MARKUP = /\\(?:[a-zA-Z]+|,)|[{}^_\s]/g;

const bracketed = (tex: string) =>
  tex.replace(MARKUP, '').length > LONGEST_UNBROKEN
    ? `\\Bigl(${tex}\\Bigr)`
    : `\\mathopen{}\\left(${tex}\\right)`;

/** Names hold only letters, digits and underscores, so none can carry a TeX command. */
export function nameToTex(name: string): string {
  if (name === 'inf') return '\\infty ';
  const [, stem, subscript] = /^([^\d_]+)_?(.*)$/.exec(name) ?? ['', name, ''];
  const word = (text: string) => {
    if (GREEK.has(text)) return `\\${text} `;
    return text.length === 1 ? text : `\\mathrm{${text.replaceAll('_', '\\_')}}`;
  };
  return subscript ? `${word(stem)}_{${word(subscript)}}` : word(stem);
}

export function toTex(tree: Expression, needed = 0): string {
  // A sum's term runs on to the right, as a product does.
  const binding = tree.kind === 'series' ? PRODUCT_LEVEL : bindingOf(tree);
  return binding < needed ? bracketed(bare(tree)) : bare(tree);
}

function bare(tree: Expression): string {
  switch (tree.kind) {
    case 'number':
      return numberToTex(tree.value);
    case 'name':
      return nameToTex(tree.name);
    case 'coordinate':
      return `x_{${toTex(tree.index)}}`;
    case 'negation':
      return `-${termToTex(tree.operand)}`;
    case 'chain':
      return bindingOf(tree) === PRODUCT_LEVEL ? productToTex(tree) : chainToTex(tree);
    case 'power': {
      const base = toTex(tree.base, ATOM_LEVEL);
      const isScientific = tree.base.kind === 'number' && base.includes('^');
      return `${isScientific ? bracketed(base) : base}^{${toTex(tree.exponent)}}`;
    }
    case 'call':
      return callToTex(tree);
    case 'series': {
      const range = `_{${nameToTex(tree.index)}=${toTex(tree.from)}}^{${toTex(tree.to)}}`;
      return `\\${tree.name}${range} ${termToTex(tree.body)}`;
    }
  }
}

function numberToTex(value: number): string {
  const isLong = value >= 1e6 && value.toExponential().length < String(value).length;
  const [digits, power] = (isLong ? value.toExponential() : String(value)).split('e');
  if (!power) return digits;
  return `${digits === '1' ? '' : `${digits}\\times `}10^{${Number(power)}}`;
}

/** A term that follows a sign, and so is bracketed if it starts with one. */
function termToTex(tree: Expression): string {
  const tex = toTex(tree, PRODUCT_LEVEL);
  return tex.startsWith('-') ? bracketed(tex) : tex;
}

function chainToTex(tree: ExpressionOf<'chain'>): string {
  const level = bindingOf(tree);
  const parts = tree.operands.map((operand, k) => {
    if (k === 0) return toTex(operand, level + 1);
    const operator = tree.operators[k - 1];
    const tex = level === SUM_LEVEL ? termToTex(operand) : toTex(operand, level + 1);
    return `${OPERATORS[operator] ?? operator} ${tex}`;
  });
  return parts.join(' ');
}

function productToTex({ operands, operators }: ExpressionOf<'chain'>): string {
  const [first, ...others] = operands;
  const sign = first.kind === 'negation' ? '-' : '';
  const above = [
    first.kind === 'negation' ? first.operand : first,
    ...others.filter((_, k) => operators[k] === '*'),
  ];
  const below = others.filter((_, k) => operators[k] === '/');
  if (below.length === 0) return sign + factorsToTex(above);
  return `${sign}\\frac{${factorsToTex(above)}}{${factorsToTex(below)}}`;
}

function factorsToTex(factors: Expression[]): string {
  if (factors.length === 1) return toTex(factors[0]);
  const parts = factors.map((factor, k) => {
    const isLastSeries = factor.kind === 'series' && k === factors.length - 1;
    const tex = toTex(factor, isLastSeries ? 0 : POWER_LEVEL);
    if (k === 0) return tex;
    return /^\d/.test(tex) ? `\\cdot ${tex}` : `\\,${tex}`;
  });
  return parts.join('');
}

function callToTex({ name, args }: ExpressionOf<'call'>): string {
  const parts = args.map((arg) => toTex(arg));
  if (name === 'if') {
    const [condition, value, otherwise] = parts;
    return `\\begin{cases}${value} & \\text{if } ${condition} \\\\ {${otherwise}} & \\text{otherwise}\\end{cases}`;
  }
  const fence = FENCES.get(name);
  if (fence) return fence[0] + parts[0] + fence[1];
  return (FUNCTION_SYMBOLS.get(name) ?? `\\operatorname{${name}}`) + bracketed(parts.join(', '));
}
