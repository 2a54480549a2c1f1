import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './Button';

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info };

interface AlertProps {
  /** Only an error interrupts a screen reader. */
  tone?: keyof typeof ICONS;
  action?: ReactNode;
  onDismiss?(): void;
  children: ReactNode;
}

export function Alert({ tone = 'error', action, onDismiss, children }: AlertProps) {
  const Icon = ICONS[tone];
  return (
    <div className={`alert ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon aria-hidden />
      <div className="alert-text">{children}</div>
      {action}
      {onDismiss && <Button icon={X} label="Dismiss" variant="quiet" onClick={onDismiss} />}
    </div>
  );
}
