import { quote } from '../../../scene/errors';
import { varies, type Node } from '../../compiler/graph';
import { misuse, outsideSubset } from '../errors';
import { indexed, locate } from '../indexing';
import {
  TYPES,
  type Declaration,
  type Expression,
  type Statement,
  type StatementOf,
} from '../language/syntax';
import { operate, transpose } from '../library/operators';
import { isFalse } from '../maths';
import {
  arrayDepth,
  describe,
  expected,
  int,
  isScalar,
  known,
  promoted,
  real,
  sameDims,
  sizeOf,
  times,
  type Shape,
  type Value,
} from '../values';
import { Evaluator } from './evaluator';
import type { Variable } from './scope';

/** How a statement ends, if not by going on to the next. */
type Exit = 'break' | 'continue' | 'return' | undefined;

/** What a function has returned so far, and the condition that it is still running. */
export interface Frame {
  result?: Value;
  running: Node;
}

function checkFits(place: Shape, value: Shape): void {
  const isSameType = place.type === value.type || place.type === promoted(value.type);
  if (!isSameType || !sameDims(place.dims, value.dims))
    misuse(`${describe(value)} cannot be assigned to ${describe(place)}.`);
}

/** Follows statements. Loops are run here, over the data, and `roll` finds them again in the trace. */
export abstract class Executor extends Evaluator {
  protected frame: Frame = { running: this.maths.number(1) };

  protected abstract perform(statement: StatementOf<'increment' | 'tilde' | 'effect'>): void;
  /** Makes the density zero wherever the code now being followed runs. */
  protected abstract reject(reason: () => string): void;

  /** The condition under which a statement here has any effect. */
  protected get active(): Node {
    return this.maths.and(this.frame.running, this.branch);
  }

  runAll(statements: Statement[] = []): Exit {
    for (const statement of statements) {
      const exit = this.run(statement);
      if (exit) return exit;
    }
    return undefined;
  }

  shapeOf({ type, arraySizes, sizes }: Declaration): Shape {
    const dims = [...arraySizes, ...sizes].map((size) => this.integer(size));
    this.maths.spend(sizeOf(dims));
    return { type: TYPES.get(type)!, dims };
  }

  declare(name: string, value: Value, fixedAs?: string): void {
    this.scope.declare(name, { value, branch: this.branch, fixedAs });
  }

  protected run(statement: Statement): Exit {
    try {
      this.maths.spend(1);
      return this.follow(statement);
    } catch (error) {
      throw this.placed(error, statement);
    }
  }

  private follow(statement: Statement): Exit {
    switch (statement.kind) {
      case 'declaration':
        return void this.declareLocal(statement);
      case 'block':
        return this.scope.within(() => this.runAll(statement.body));
      case 'assignment': {
        const { place, operator } = statement;
        // Older programs have variables named jacobian.
        const isJacobian = place.kind === 'name' && place.name === 'jacobian' && operator === '+';
        if (isJacobian && !this.scope.has(place.name))
          this.perform({ ...statement, kind: 'increment' });
        else this.assign(statement);
        return undefined;
      }
      case 'if':
        return this.branchOn(statement);
      case 'for':
        return this.loopOver(statement);
      case 'while':
        while (known(this.condition(statement.condition), 'A while loop') !== 0) {
          const exit = this.run(statement.body);
          if (exit === 'break' || exit === 'return') return exit === 'return' ? exit : undefined;
        }
        return undefined;
      case 'break':
      case 'continue':
        return statement.kind;
      case 'return':
        this.giveBack(statement.value && this.evaluate(statement.value));
        return 'return';
      case 'reject':
        this.reject(
          () =>
            `The program stops here: ${quote(statement.parts.map((part) => this.shown(part)).join(''))}`,
        );
        return 'return';
      default:
        return void this.perform(statement);
    }
  }

  private shown(part: string | Expression): string {
    if (typeof part === 'string') return part;
    return this.evaluate(part)
      .items.map((item) => (varies(item) ? '…' : item.value))
      .join(', ');
  }

  private declareLocal(declaration: Declaration): void {
    const shape = this.shapeOf(declaration);
    const initial = declaration.initial && this.evaluate(declaration.initial);
    if (initial) checkFits(shape, initial);
    const items =
      initial?.items.slice() ?? new Array(sizeOf(shape.dims)).fill(this.maths.number(NaN));
    this.declare(declaration.name, { ...shape, items });
  }

  /** The elements that the left side of an assignment names. Without offsets, it is all of them. */
  private placeOf(tree: Expression): Shape & { variable: Variable; offsets?: number[] } {
    if (tree.kind === 'indexed') {
      const outer = this.placeOf(tree.base);
      const { type, dims, offsets } = this.at(tree, () =>
        locate(outer, this.picks(tree.indices, outer)),
      );
      return {
        type,
        dims,
        variable: outer.variable,
        offsets: outer.offsets ? offsets.map((k) => outer.offsets![k]) : offsets,
      };
    }
    if (tree.kind !== 'name') misuse('Only a variable, or part of one, can be assigned to.');
    const variable = this.scope.find(tree.name);
    if (variable.fixedAs)
      misuse(`${quote(tree.name)} is ${variable.fixedAs}, and cannot be assigned to here.`);
    return { type: variable.value.type, dims: variable.value.dims, variable };
  }

  private assign({ place: tree, operator, value: source }: StatementOf<'assignment'>): void {
    const m = this.maths;
    const place = this.placeOf(tree);
    const given = this.evaluate(source);
    const value = operator ? operate(m, operator, this.evaluate(tree), given) : given;
    checkFits(place, value);
    const { items } = place.variable.value;
    const isCertain = place.variable.branch === this.branch;
    (value.items === items ? [...items] : value.items).forEach((item, k) => {
      const offset = place.offsets?.[k] ?? k;
      items[offset] = isCertain ? item : m.choose(this.branch, item, items[offset]);
      if (varies(item)) m.named.push(items[offset].id);
    });
  }

  private branchOn({ condition, yes, no }: StatementOf<'if'>): Exit {
    const holds = this.condition(condition);
    if (!varies(holds)) return isFalse(holds) ? no && this.run(no) : this.run(yes);
    const exits = [
      this.under(holds, () => this.run(yes)),
      no && this.under(this.maths.not(holds), () => this.run(no)),
    ];
    const jump = exits.find((exit) => exit === 'break' || exit === 'continue');
    if (jump) misuse(outsideSubset(`A ${jump} that depends on a parameter`));
    return exits.every(Boolean) ? 'return' : undefined;
  }

  private loopOver({ name, from, to, body }: StatementOf<'for'>): Exit {
    const elements = to ? undefined : elementsOf(this.evaluate(from));
    const [first, last] = to ? [this.integer(from), this.integer(to)] : [0, elements!.length - 1];
    for (let k = first; k <= last; k++) {
      const exit = this.scope.within(() => {
        this.declare(name, elements?.[k] ?? int(this.maths.number(k)), 'a loop’s variable');
        return this.run(body);
      });
      if (exit === 'break' || exit === 'return') return exit === 'return' ? exit : undefined;
    }
    return undefined;
  }

  private giveBack(value: Value | undefined): void {
    const { frame, active, maths: m } = this;
    if (value)
      frame.result = frame.result
        ? this.either(active, value, frame.result)
        : { ...value, items: [...value.items] };
    frame.running = m.and(frame.running, m.not(this.branch));
  }
}

function elementsOf(container: Value): Value[] {
  if (isScalar(container)) expected('a range or a container', container);
  if (arrayDepth(container) > 0) return times(container.dims[0], (k) => indexed(container, k + 1));
  return transpose(container).items.map(real);
}
