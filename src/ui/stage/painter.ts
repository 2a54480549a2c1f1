import type { Painter } from '../../view/paint/three-painter';
import { notify } from '../state/run-controller';
import { deviceProfile, useRun, watchRun } from '../state/run-store';
import { useDrawn } from './drawn-store';

/** What to draw with after each loss: a new device once, then WebGL2, then nothing but the canvas. */
const FALLBACKS = ['webgpu', 'webgpu', 'webgl2', 'webgl2'] as const;
let losses = 0;

/** The device profile says how to draw, so three is loaded once the first run is under way. */
export function startPainter(): void {
  const stop = watchRun(['run'], ({ run }) => {
    if (!run) return;
    stop();
    void openPainter();
  });
}

async function requestDevice(): Promise<GPUDevice | undefined> {
  if (FALLBACKS[losses] !== 'webgpu' || useRun.getState().engine?.fallbackReason) return undefined;
  const adapter = await navigator.gpu?.requestAdapter().catch(() => null);
  return adapter?.requestDevice().catch(() => undefined);
}

async function openPainter(): Promise<void> {
  if (losses >= FALLBACKS.length) return;

  try {
    const { createThreePainter } = await import('../../view/paint/three-painter');
    const device = await requestDevice();
    const { antialias } = deviceProfile();
    const painter = await createThreePainter({ device, antialias, onLost: losePainter });
    useDrawn.setState({ painter });
  } catch {
    // With neither WebGPU nor WebGL2, the plain canvas draws the same picture.
  }
}

export function losePainter(painter: Painter): void {
  if (useDrawn.getState().painter !== painter) return;
  useDrawn.setState({ painter: null });
  painter.dispose();
  notify(
    'The graphics device that draws the stage was lost. Drawing was started again, and the run was kept.',
  );
  losses++;
  void openPainter();
}
