import { create } from 'zustand';

/** Why nothing is being computed. Any change of the scene opens the gate. */
export type Gate =
  | { reason: 'starting' }
  | { reason: 'bad-link'; message: string }
  | { reason: 'heavy'; message: string };

export const useGate = create<{ gate: Gate | null }>(() => ({ gate: { reason: 'starting' } }));

export const setGate = (gate: Gate | null) => useGate.setState({ gate });
