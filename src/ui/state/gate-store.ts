import { create } from 'zustand';

/** Why nothing is being computed. */
export type Gate =
  | { reason: 'starting' }
  | { reason: 'bad-link'; message: string }
  | { reason: 'heavy'; message: string };

export const useGate = create<{ gate: Gate | null }>(() => ({ gate: { reason: 'starting' } }));

export const setGate = (gate: Gate | null) => useGate.setState({ gate });

let gateForNextScene: Gate | null = null;

/** A change of scene opens the gate, unless it is made through `loadBehindGate`. */
export const sceneChanged = () => setGate(gateForNextScene);

export function loadBehindGate(gate: Gate, load: () => void): void {
  gateForNextScene = gate;
  load();
  gateForNextScene = null;
}
