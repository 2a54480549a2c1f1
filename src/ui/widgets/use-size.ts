import { useLayoutEffect, useRef, useState } from 'react';

/** An element's size in CSS pixels, kept up to date. */
export function useSize<Measured extends Element = HTMLDivElement>() {
  const ref = useRef<Measured>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, size] as const;
}

/** The root font size, which presenter mode and large screens raise. */
export const remInPixels = () => parseFloat(getComputedStyle(document.documentElement).fontSize);
