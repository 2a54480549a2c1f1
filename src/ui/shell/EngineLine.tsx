import { useShowsPanel } from '../state/layout-store';
import { useRun } from '../state/run-store';
import type { EngineInfo } from '../worker/sampler-worker';

function inWords({ kind, description, hardware, fallbackReason }: EngineInfo): string {
  if (kind === 'gpu')
    return `Running on WebGPU: ${description}${hardware === 'software-adapter' ? ', a software adapter' : ''}.`;
  return fallbackReason ? `${fallbackReason} Running on the CPU instead.` : 'Running on the CPU.';
}

export function EngineLine() {
  const engine = useRun((state) => state.engine);
  if (!useShowsPanel('header')) return null;
  return (
    <footer className="engine-line">
      <span role="status">{engine && inWords(engine)}</span>
      {engine?.kind === 'gpu' && <a href="./bench/">Time this GPU</a>}
      <span className="credit">
        After Hanwen Huang, “Annealed Langevin Monte Carlo for Flow ODE Sampling”
      </span>
    </footer>
  );
}
