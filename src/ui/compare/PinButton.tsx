import { Pin } from 'lucide-react';
import type { Run } from '../../view/recording';
import { useLayout } from '../state/layout-store';
import { pinRun } from '../state/run-controller';
import { Button } from '../widgets/Button';

/** Keeps a finished run as A, and shows it beside the scene's own. */
function pin(run: Run): void {
  pinRun(run);
  useLayout.setState({ view: 'compare', comparing: 'pinned' });
}

export function PinButton({ run }: { run: Run | null }) {
  return (
    <Button
      icon={Pin}
      variant="quiet"
      label="Keep this run as A, to compare with what you try next"
      disabled={run?.status !== 'done'}
      onClick={() => run && pin(run)}
    >
      Pin as A
    </Button>
  );
}
