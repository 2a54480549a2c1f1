/** A picture's own coordinates, and the grid that its density is evaluated on. */
export const PICTURE = { x: 0, y: 0, width: 132, height: 88 };
