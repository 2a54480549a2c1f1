import { useId, useRef, useState, type CSSProperties, type ReactNode } from 'react';
import { Button, type ButtonProps } from './Button';

interface PopoverProps extends Pick<ButtonProps, 'icon' | 'variant'> {
  label: string;
  iconOnly?: boolean;
  /** Mounted only while open. */
  children: ReactNode | ((close: () => void) => ReactNode);
}

const GAP = 6;
const WIDTH_IN_REM = 19;

/** A button with a panel that Escape, or a click elsewhere, closes. */
export function Popover({ label, iconOnly, icon, variant = 'quiet', children }: PopoverProps) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [place, setPlace] = useState<CSSProperties | null>(null);
  const close = () => document.getElementById(id)?.hidePopover();
  return (
    <>
      <Button
        ref={button}
        icon={icon}
        variant={variant}
        label={iconOnly ? label : undefined}
        popoverTarget={id}
        aria-expanded={place !== null}
      >
        {!iconOnly && label}
      </Button>
      <div
        id={id}
        popover="auto"
        role="group"
        aria-label={label}
        className="popover"
        style={place ?? undefined}
        onBeforeToggle={({ target, currentTarget, newState }) => {
          if (target !== currentTarget) return;
          setPlace(newState === 'open' && button.current ? beside(button.current) : null);
        }}
      >
        {place && (typeof children === 'function' ? children(close) : children)}
      </div>
    </>
  );
}

function beside(button: HTMLElement): CSSProperties {
  const { top, bottom, right } = button.getBoundingClientRect();
  const left = `max(${GAP}px, ${right}px - ${WIDTH_IN_REM}rem)`;
  return top < innerHeight * 0.6
    ? { left, top: bottom + GAP, maxHeight: innerHeight - bottom - 2 * GAP }
    : { left, bottom: innerHeight - top + GAP, maxHeight: top - 2 * GAP };
}
