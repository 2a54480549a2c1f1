import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';

export interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  /** The tooltip, and the name of a button that shows only its icon. */
  label?: string;
  variant?: 'plain' | 'quiet' | 'primary';
}

export function Button(props: ButtonProps) {
  const { icon: Icon, label, variant = 'plain', className = '', children, ...rest } = props;
  return (
    <button
      type="button"
      className={`button ${variant} ${children ? '' : 'icon-only'} ${className}`}
      title={label}
      aria-label={children ? undefined : label}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {children && <span className="button-text">{children}</span>}
    </button>
  );
}
