import type { FlowFrame } from '../sampler/run-types';
import type { Quantity } from './method';

export const flowReadings = ({ t, sigma }: FlowFrame): Quantity[] => [
  { label: 't', value: t, as: 'number', digits: t > 0.99 ? 5 : 2 },
  { label: 'σ', value: sigma, as: 'number', digits: 2 },
];
