interface Step {
  id: number;
  op: string;
  args: Step[];
}

/** Finds a step by its operation and arguments. A Map with text keys is too slow for millions. */
export class StepTable<T extends Step> {
  /** Ids plus one, with open addressing. At most half are taken. */
  private slots = new Int32Array(64);
  private count = 0;

  constructor(private readonly steps: T[]) {}

  find(op: string, args: Step[]): T | undefined {
    const id = this.slots[this.slotOf(op, args)];
    return id === 0 ? undefined : this.steps[id - 1];
  }

  add(step: T): T {
    if (2 * ++this.count > this.slots.length) {
      const old = this.slots;
      this.slots = new Int32Array(4 * old.length);
      for (const id of old) if (id !== 0) this.place(this.steps[id - 1]);
    }
    this.place(step);
    return step;
  }

  private place({ id, op, args }: T): void {
    this.slots[this.slotOf(op, args)] = id + 1;
  }

  private slotOf(op: string, args: Step[]): number {
    let hash = 31 * op.length + op.charCodeAt(0);
    for (const { id } of args) hash = Math.imul(hash ^ (hash >>> 15) ^ id, 0x9e3779b1);
    const mask = this.slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      if (this.slots[slot] === 0) return slot;
      const { op: found, args: others } = this.steps[this.slots[slot] - 1];
      if (found === op && others[0] === args[0] && others[1] === args[1] && others[2] === args[2])
        return slot;
    }
  }
}
