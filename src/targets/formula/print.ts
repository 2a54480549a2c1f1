import { levelOf, LEVELS, PRODUCT_LEVEL, type Expression } from './syntax';

const NEGATION_LEVEL = LEVELS.length;
export const POWER_LEVEL = NEGATION_LEVEL + 1;
export const ATOM_LEVEL = POWER_LEVEL + 1;

/** How tightly an expression holds together: below what its place needs, it takes brackets. */
export function bindingOf(tree: Expression): number {
  if (tree.kind === 'chain') return levelOf(tree.operators[0]);
  if (tree.kind === 'negation') return NEGATION_LEVEL;
  return tree.kind === 'power' ? POWER_LEVEL : ATOM_LEVEL;
}

/** The usual spelling of a formula, which parses back to the same tree. */
export function toText(tree: Expression, needed = 0): string {
  return bindingOf(tree) < needed ? `(${bare(tree)})` : bare(tree);
}

function bare(tree: Expression): string {
  switch (tree.kind) {
    case 'number':
      return String(tree.value);
    case 'name':
      return tree.name;
    case 'coordinate':
      return `x[${toText(tree.index)}]`;
    case 'negation':
      return `-${toText(tree.operand, NEGATION_LEVEL)}`;
    case 'chain': {
      const level = bindingOf(tree);
      const space = level === PRODUCT_LEVEL ? '' : ' ';
      const joints = ['', ...tree.operators.map((operator) => space + operator + space)];
      return tree.operands.map((operand, k) => joints[k] + toText(operand, level + 1)).join('');
    }
    case 'power':
      return `${toText(tree.base, ATOM_LEVEL)}^${toText(tree.exponent, NEGATION_LEVEL)}`;
    case 'call':
      return `${tree.name}(${tree.args.map((arg) => toText(arg)).join(', ')})`;
    case 'series': {
      const [from, to] = [tree.from, tree.to].map((bound) => toText(bound, levelOf('+')));
      return `${tree.name}(${tree.index} = ${from}..${to}, ${toText(tree.body)})`;
    }
  }
}
