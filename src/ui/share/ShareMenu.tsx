import { Share2 } from 'lucide-react';
import { lazy, Suspense, useState } from 'react';
import { Button } from '../widgets/Button';

const ShareDialog = lazy(async () => ({ default: (await import('./ShareDialog')).ShareDialog }));

export function ShareMenu() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button
        icon={Share2}
        variant="quiet"
        aria-label="Share and export"
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        Share and export
      </Button>
      <Suspense>{isOpen && <ShareDialog onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
