import { Check, Copy } from 'lucide-react';
import { useRef, useState } from 'react';
import { Button } from '../widgets/Button';

interface CopyFieldProps {
  /** What the text is: "link" gives a button named "Copy link". */
  name: string;
  text: string;
  rows?: number;
}

export function CopyField({ name, text, rows = 1 }: CopyFieldProps) {
  const field = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState<{ text: string; copied: boolean } | null>(null);
  const copied = outcome?.text === text ? outcome.copied : undefined;

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, copied: true });
    } catch {
      // Plain http and some embeds have no clipboard object, but may still copy a selection.
      field.current?.select();
      setOutcome({ text, copied: document.execCommand('copy') });
    }
  }

  return (
    <div className="copy-field">
      <textarea
        ref={field}
        readOnly
        rows={rows}
        wrap={rows === 1 ? 'off' : 'soft'}
        aria-label={`The ${name}`}
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <Button icon={copied ? Check : Copy} onClick={copy}>
        Copy {name}
      </Button>
      <span role="status" className={copied === false ? 'muted' : 'visually-hidden'}>
        {copied && 'Copied.'}
        {copied === false && 'The browser would not copy it. It is selected, so copy it by hand.'}
      </span>
    </div>
  );
}
