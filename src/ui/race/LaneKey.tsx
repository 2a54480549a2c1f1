/** The line by which the charts show a lane. Each has a dash as well as a colour. */
export function LaneKey({ index }: { index: number }) {
  return (
    <svg className="lane-key" viewBox="0 0 24 8" aria-hidden>
      <line className="lane-line" data-lane={index} x2={24} y1={4} y2={4} />
    </svg>
  );
}
