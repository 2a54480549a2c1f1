export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function logSumExp(values: ArrayLike<number>): number {
  let top = -Infinity;
  for (let i = 0; i < values.length; i++) top = Math.max(top, values[i]);
  if (!Number.isFinite(top)) return top;
  let total = 0;
  for (let i = 0; i < values.length; i++)
    if (values[i] - top > -40) total += Math.exp(values[i] - top);
  return top + Math.log(total);
}

export function runningSums(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(values.length);
  for (let i = 0, total = 0; i < sums.length; i++) sums[i] = total += values[i];
  return sums;
}

/** The first index of a rising table whose entry exceeds `value`, or else the last index. */
export function firstAbove(table: Float64Array, value: number): number {
  let low = 0;
  let high = table.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (table[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Turns a uniform number into an index, with the probabilities whose running sums are given. */
export function pick(sums: Float64Array, uniform: number): number {
  return firstAbove(sums, uniform * sums[sums.length - 1]);
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}
