import katex, { type KatexOptions } from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef } from 'react';

/** A formula that would have to shrink below this share of its size breaks its line instead. */
const SMALLEST = 0.72;

interface TypesetProps {
  tex: string;
  /** Never pass `trust` here for users' text. */
  options?: KatexOptions;
  /** Shrinks the formula, if that keeps it on one line. */
  fitsLine?: boolean;
}

function fitLine(element: HTMLElement): void {
  Object.assign(element.style, { whiteSpace: 'nowrap', fontSize: '' });
  const share = Math.min(1, (element.clientWidth - 2) / element.scrollWidth);
  const isKept = element.scrollWidth <= element.clientWidth || share < SMALLEST;
  Object.assign(element.style, isKept ? { whiteSpace: '' } : { fontSize: `${share}em` });
}

export function Typeset({ tex, options, fitsLine }: TypesetProps) {
  const ref = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const element = ref.current!;
    try {
      // Display style in an inline formula, which can break across lines.
      katex.render(`\\displaystyle ${tex}`, element, {
        strict: false,
        maxExpand: Infinity,
        ...options,
      });
    } catch {
      // KaTeX's own error output may quote its input unescaped, so none of it is shown.
      element.textContent = 'This formula cannot be typeset.';
    }
    if (!fitsLine) return undefined;
    const fit = () => fitLine(element);
    fit();
    // KaTeX's fonts arrive after the first layout.
    void document.fonts.ready.then(fit);
    addEventListener('resize', fit);
    return () => removeEventListener('resize', fit);
  }, [tex, options, fitsLine]);
  return <span ref={ref} />;
}
