export const FRAME_RATE = 30;
/** The last picture stays this long, so that a looping slide lets it be seen. */
const HOLD_SECONDS = 1;

export interface Screen {
  canvas: HTMLCanvasElement;
  /** In CSS pixels. The canvas is to have `scale` times as many each way. */
  width: number;
  height: number;
  scale: number;
}

/** Anything that plays, and can be drawn at any moment. */
export interface Film {
  seconds: number;
  draw(second: number, screen: Screen): unknown;
}

/** The second of the film that each picture of its video shows. */
export function storyboard({ seconds }: Film, speed: number): number[] {
  const moving = Math.ceil((seconds / speed) * FRAME_RATE);
  return Array.from({ length: moving + HOLD_SECONDS * FRAME_RATE }, (_, picture) =>
    Math.min(seconds, (picture / FRAME_RATE) * speed),
  );
}
