import { Share2 } from 'lucide-react';
import { lazy } from 'react';
import { DialogButton } from '../widgets/DialogButton';

const ShareDialog = lazy(async () => ({ default: (await import('./ShareDialog')).ShareDialog }));

export function ShareMenu() {
  return <DialogButton icon={Share2} name="Share and export" dialog={ShareDialog} />;
}
