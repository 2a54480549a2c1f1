import { Pin } from 'lucide-react';
import type { Run } from '../../view/recording';
import { Button } from '../widgets/Button';
import { pin } from './pin-store';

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
