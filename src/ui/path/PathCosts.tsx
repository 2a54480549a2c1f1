import { ChevronRight } from 'lucide-react';
import { lazy, Suspense, useId, useMemo, useState } from 'react';
import { useGhost } from '../results/ghost';
import { useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { Button } from '../widgets/Button';
import { BalanceButton, type BalanceButtonProps } from './BalanceButton';
import { CostChart } from './CostChart';
import { gaugesOf } from './hardness';
import './path.css';

const HardnessChart = lazy(async () => ({
  default: (await import('./HardnessChart')).HardnessChart,
}));

/** Under the λ curve: what each step cost, how hard the path is, and the button that evens them. */
export function PathCosts(balance: BalanceButtonProps) {
  const run = useRun((state) => state.run);
  const ghost = useGhost((state) => (state.ghost?.id === run?.id ? null : state.ghost));
  const isPlanned = useScene(({ scene }) => scene.anneal.lambda.shape !== 'adaptive');
  const frames = run?.frames;
  const gauges = useMemo(() => gaugesOf(frames ?? []), [frames]);
  const before = useMemo(() => gaugesOf(ghost?.frames ?? []), [ghost]);
  const planned =
    run?.scene.anneal.lambda.shape === 'adaptive' ? 0 : (run?.scene.anneal.steps ?? 0);
  const [isOpen, setOpen] = useState(false);
  const id = useId();
  return (
    <div className="path-costs">
      <CostChart gauges={gauges} before={before} steps={Math.max(planned, gauges.length - 1)} />
      <div className="field-row">
        <Button
          icon={ChevronRight}
          variant="quiet"
          className="path-fold"
          aria-expanded={isOpen}
          aria-controls={id}
          onClick={() => setOpen(!isOpen)}
        >
          Where it is hard
        </Button>
        {isPlanned && <BalanceButton {...balance} />}
      </div>
      <div id={id}>
        <Suspense>{isOpen && <HardnessChart />}</Suspense>
      </div>
    </div>
  );
}
