import type { LucideIcon } from 'lucide-react';
import { Suspense, useState, type ComponentType } from 'react';
import { Button } from './Button';

interface DialogButtonProps {
  icon: LucideIcon;
  name: string;
  /** May be lazy: it is not rendered until the button is pressed. */
  dialog: ComponentType<{ onClose(): void }>;
}

export function DialogButton({ icon, name, dialog: Content }: DialogButtonProps) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button
        icon={icon}
        variant="quiet"
        aria-label={name}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        {name}
      </Button>
      <Suspense>{isOpen && <Content onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
