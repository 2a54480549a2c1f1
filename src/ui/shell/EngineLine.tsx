import { useEngine } from '../state/engine-store';
import { useShowsPanel } from '../state/layout-store';
import type { EngineInfo } from '../worker/sampler-worker';

function inWords({ kind, description, software, fallbackReason }: EngineInfo): string {
  if (kind === 'gpu')
    return `Running on WebGPU: ${description}${software ? ', a software adapter' : ''}.`;
  return fallbackReason ? `${fallbackReason} Running on the CPU instead.` : 'Running on the CPU.';
}

export function EngineLine() {
  const engine = useEngine((state) => state.engine);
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
