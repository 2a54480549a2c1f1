/** Points `first`, `first + stride` and so on, of a buffer. */
export interface PointRange {
  points: GPUBuffer;
  first: number;
  stride: number;
  count: number;
}
