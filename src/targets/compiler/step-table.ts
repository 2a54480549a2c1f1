interface Step {
  id: number;
  op: string;
  args: Step[];
}

function hashOf(op: string, args: Step[]): number {
  let hash = Math.imul(128 * op.length + op.charCodeAt(0), 0x85ebca6b);
  for (const { id } of args) hash = Math.imul(hash ^ (hash >>> 15) ^ id, 0x9e3779b1);
  return hash ^ (hash >>> 15);
}

/** Finds a step by its operation and arguments. A Map with text keys is too slow for millions. */
export class StepTable<T extends Step> {
  /** Pairs of an id plus one and its hash, with open addressing. At most half are taken. */
  private slots = new Int32Array(128);
  private count = 0;

  constructor(private readonly steps: T[]) {}

  find(op: string, args: Step[]): T | undefined {
    const { slots } = this;
    const hash = hashOf(op, args);
    const mask = slots.length - 2;
    for (let at = hash & mask; slots[at] !== 0; at = (at + 2) & mask) {
      if (slots[at + 1] !== hash) continue;
      const step = this.steps[slots[at] - 1];
      if (step.op === op && step.args.every((arg, k) => arg === args[k])) return step;
    }
    return undefined;
  }

  add(step: T): T {
    if (4 * ++this.count > this.slots.length) {
      const old = this.slots;
      this.slots = new Int32Array(2 * old.length);
      for (let at = 0; at < old.length; at += 2)
        if (old[at] !== 0) this.place(old[at], old[at + 1]);
    }
    this.place(step.id + 1, hashOf(step.op, step.args));
    return step;
  }

  private place(entry: number, hash: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let at = hash & mask;
    while (slots[at] !== 0) at = (at + 2) & mask;
    slots[at] = entry;
    slots[at + 1] = hash;
  }
}
