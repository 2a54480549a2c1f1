export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function sd(values) {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}

export const column = ({ positions, dimension }, k) =>
  positions.filter((_, at) => at % dimension === k);
