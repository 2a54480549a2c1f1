import { Presentation } from 'lucide-react';
import { Button } from '../widgets/Button';
import { startPresenting } from './presenting';

export function PresentButton() {
  return (
    <Button icon={Presentation} variant="quiet" aria-label="Present" onClick={startPresenting}>
      Present
    </Button>
  );
}
