import { SingleBar } from 'cli-progress';

export interface Progress {
  /** `share` runs from 0 to 1. A new label starts a new line. */
  update(label: string, share: number, detail?: string): void;
  /** Ends the current line. Call it before printing anything else. */
  stop(): void;
}

/** A bar on standard error. In a log or a pipe, it is a plain line for each quarter done. */
export function createProgress(): Progress {
  return process.stderr.isTTY ? terminalBar() : plainLines();
}

function terminalBar(): Progress {
  const bar = new SingleBar({
    format: '{label} {bar} {percentage}% {duration_formatted} {detail}',
    barsize: 24,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    autopadding: true,
    // Cuts long lines, and leaves the terminal's own settings alone in case the run is killed.
    linewrap: true,
  });
  let current: string | undefined;
  return {
    update(label, share, detail = '') {
      const payload = { label: label.padEnd(6), detail };
      if (label !== current) {
        bar.stop();
        bar.start(1, share, payload);
      }
      current = label;
      bar.update(share, payload);
    },
    stop() {
      bar.stop();
      current = undefined;
    },
  };
}

function plainLines(): Progress {
  let last = { label: '', quarter: -1 };
  return {
    update(label, share, detail = '') {
      const quarter = Math.floor(4 * share);
      if (label === last.label && quarter <= last.quarter) return;
      last = { label, quarter };
      process.stderr.write(`${`${label} ${Math.floor(100 * share)}% ${detail}`.trimEnd()}\n`);
    },
    stop() {
      last = { label: '', quarter: -1 };
    },
  };
}
