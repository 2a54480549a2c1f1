import { Scale } from 'lucide-react';
import { useEffect, useState } from 'react';
import { keepGhost } from '../results/ghost';
import { runScene } from '../state/compute';
import { editScene, useScene } from '../state/scene-store';
import { Button } from '../widgets/Button';
import { balanced, fitsDelta, pilotFor } from './balance';

export interface BalanceButtonProps {
  onBalance(): void;
  report(problem: string | null): void;
}

export function BalanceButton({ onBalance, report }: BalanceButtonProps) {
  const scene = useScene((state) => state.scene);
  const [pilot, setPilot] = useState<AbortController | null>(null);
  const isBusy = pilot !== null;
  // A pilot answers for the scene that it was asked about, and no other.
  useEffect(() => () => pilot?.abort(), [pilot, scene]);

  async function balance() {
    const control = new AbortController();
    const { signal } = control;
    setPilot(control);
    report(null);
    try {
      const run = await runScene(pilotFor(scene), { signal, score: { metrics: [] } });
      signal.throwIfAborted();
      if (!run.result) return report(`The path could not be measured. ${run.error}`);
      keepGhost();
      onBalance();
      report(editScene(balanced(scene, run.frames)));
    } catch (error) {
      if (!signal.aborted) report(`The path could not be measured. ${(error as Error).message}`);
    } finally {
      setPilot(null);
    }
  }

  return (
    <Button
      icon={isBusy ? undefined : Scale}
      className="balance"
      label={`Measure the path, and respace the steps so that each costs the same${fitsDelta(scene) ? ', with a δ to suit each' : ''}`}
      aria-disabled={isBusy}
      onClick={() => isBusy || void balance()}
    >
      {isBusy ? 'Measuring…' : 'Balance'}
    </Button>
  );
}
