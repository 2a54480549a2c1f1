import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef } from 'react';

export function Typeset({ tex }: { tex: string }) {
  const ref = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const element = ref.current!;
    try {
      // Display style in an inline formula, which can break across lines.
      katex.render(`\\displaystyle ${tex}`, element, { strict: false, maxExpand: Infinity });
    } catch {
      // KaTeX's own error output may quote its input unescaped, so none of it is shown.
      element.textContent = 'This formula cannot be typeset.';
    }
  }, [tex]);
  return <span ref={ref} />;
}
