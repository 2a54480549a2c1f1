import { lazy, Suspense } from 'react';
import { useModel } from './model-store';

const ModelDialog = lazy(async () => ({ default: (await import('./ModelDialog')).ModelDialog }));

/** Loads the editor when it is first asked for. */
export function ModelDialogHost() {
  const isOpen = useModel((state) => state.isOpen);
  return <Suspense>{isOpen && <ModelDialog />}</Suspense>;
}
