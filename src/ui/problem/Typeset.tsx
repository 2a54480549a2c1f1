import katex, { type KatexOptions } from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef } from 'react';

/** Never pass `trust` in `options` for users' text. */
export function Typeset({ tex, options }: { tex: string; options?: KatexOptions }) {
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
  }, [tex, options]);
  return <span ref={ref} />;
}
