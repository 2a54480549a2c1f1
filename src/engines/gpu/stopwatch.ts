/** Adds up the time during which anything was being awaited, however the waits overlap. */
export class Stopwatch {
  private total = 0;
  private since = 0;
  private waits = 0;

  async time(awaited: Promise<void>): Promise<void> {
    if (this.waits++ === 0) this.since = performance.now();
    try {
      await awaited;
    } finally {
      if (--this.waits === 0) this.total += performance.now() - this.since;
    }
  }

  /** In milliseconds, with any wait that is still going on. */
  elapsed(): number {
    return this.total + (this.waits > 0 ? performance.now() - this.since : 0);
  }
}
