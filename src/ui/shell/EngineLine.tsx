import type { EngineInfo } from '../../runner';
import { useShowsPanel } from '../state/layout-store';
import { useRun } from '../state/run-store';

function inWords({ kind, description, hardware, fallbackReason }: EngineInfo): string {
  if (kind === 'gpu')
    return `Running on WebGPU: ${description}${hardware === 'software-adapter' ? ', a software adapter' : ''}.`;
  return fallbackReason ? `Running on the CPU. ${fallbackReason}` : 'Running on the CPU.';
}

export function EngineLine() {
  const engine = useRun((state) => state.engine);
  const fallback = useRun((state) => state.run?.fallback);
  if (!useShowsPanel('header')) return null;
  return (
    <footer className="engine-line">
      <span role="status">{fallback ?? (engine && inWords(engine))}</span>
      {engine?.kind === 'gpu' && <a href="./bench/">Time this GPU</a>}
      <span className="credit">
        After Hanwen Huang, “Annealed Langevin Monte Carlo for Flow ODE Sampling”
      </span>
    </footer>
  );
}
