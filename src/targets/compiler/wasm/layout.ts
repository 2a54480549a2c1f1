import type { Operation } from '../operations';

type Table = Float64Array | Int32Array;

const PAGE = 65_536;

/** What a module needs besides its code: the numbers in its memory, and the functions it calls. */
export class Layout {
  readonly cells = 0;
  readonly adjoints: number;
  /** With the number of arguments of each. */
  readonly imports: [Operation, number][] = [];
  private size: number;
  private readonly addresses = new Map<Table | number, number>();

  constructor(cellCount: number) {
    this.adjoints = 8 * cellCount;
    this.size = 16 * cellCount;
  }

  addressOf(content: Table | number): number {
    if (!this.addresses.has(content)) {
      this.addresses.set(content, this.size);
      this.size += typeof content === 'number' ? 8 : 8 * Math.ceil(content.byteLength / 8);
    }
    return this.addresses.get(content)!;
  }

  importOf(op: Operation, arity: number): number {
    const index = this.imports.findIndex(([known]) => known === op);
    return index >= 0 ? index : this.imports.push([op, arity]) - 1;
  }

  createMemory(): WebAssembly.Memory {
    const pages = Math.ceil(this.size / PAGE);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const [reals, integers] = [new Float64Array(memory.buffer), new Int32Array(memory.buffer)];
    for (const [content, address] of this.addresses) {
      if (typeof content === 'number') reals[address / 8] = content;
      else if (content instanceof Int32Array) integers.set(content, address / 4);
      else reals.set(content, address / 8);
    }
    return memory;
  }
}
