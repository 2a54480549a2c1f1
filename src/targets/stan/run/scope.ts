import { quote, unknownName } from '../../../scene/errors';
import type { Node } from '../../compiler/graph';
import { misuse } from '../errors';
import type { Value } from '../values';

export interface Variable {
  value: Value;
  /** The condition under which it was declared. Under a narrower one, assigning is a choice. */
  branch: Node;
  /** What it is, if that keeps it from being assigned: "data", say. */
  fixedAs?: string;
}

/** The variables that a block or a function can see. Stan lets no name hide another. */
export class Scope {
  private readonly variables = new Map<string, Variable>();
  private readonly names: string[] = [];

  declare(name: string, variable: Variable): void {
    if (this.variables.has(name)) misuse(`${quote(name)} is already declared.`);
    this.variables.set(name, variable);
    this.names.push(name);
  }

  has(name: string): boolean {
    return this.variables.has(name);
  }

  find(name: string): Variable {
    return this.variables.get(name) ?? misuse(unknownName('variable', name, this.names.slice(-40)));
  }

  /** Forgets whatever `run` declares. */
  within<T>(run: () => T): T {
    const outer = this.names.length;
    const result = run();
    while (this.names.length > outer) this.variables.delete(this.names.pop()!);
    return result;
  }

  /** Ends a block, whose variables later blocks may only read. */
  fixAll(as: string): void {
    for (const variable of this.variables.values()) variable.fixedAs ??= as;
  }
}
