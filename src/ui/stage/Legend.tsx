import { useDrawn } from './drawn-store';

export function Legend() {
  const legend = useDrawn((drawn) => drawn.legend);
  return (
    <ul className="legend" aria-label="Key">
      {legend.map(({ mark, colour, label }) => (
        <li key={mark + colour}>
          <span className={`legend-mark ${mark}`} style={{ color: `var(--${colour})` }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
