import { Clapperboard } from 'lucide-react';
import { lazy, Suspense, useState } from 'react';
import { Button } from '../widgets/Button';

const VideoDialog = lazy(async () => ({ default: (await import('./VideoDialog')).VideoDialog }));

export function VideoButton() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button
        icon={Clapperboard}
        variant="quiet"
        aria-label="Video"
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        Video
      </Button>
      <Suspense>{isOpen && <VideoDialog onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
