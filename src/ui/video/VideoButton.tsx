import { Clapperboard } from 'lucide-react';
import { lazy } from 'react';
import { DialogButton } from '../widgets/DialogButton';

const VideoDialog = lazy(async () => ({ default: (await import('./VideoDialog')).VideoDialog }));

export function VideoButton() {
  return <DialogButton icon={Clapperboard} name="Video" dialog={VideoDialog} />;
}
