/** ε, for every flow that is stepped in t. */
export const TIME_LEFT_OUT = {
  kind: 'number',
  label: 'Time left out',
  symbol: 'ε',
  help: 'The flow runs from t = ε to 1 − ε. Stopping early leaves noise in the samples.',
  range: [1e-4, 0.2] as [number, number],
  log: true,
} as const;
