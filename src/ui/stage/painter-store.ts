import { create } from 'zustand';
import type { Painter } from '../../view/paint/three-painter';
import { isSlowDevice, useEngine } from '../state/engine-store';
import { notify } from '../state/notice-store';
import { isComputing, useRun } from '../state/run-store';

interface PainterState {
  /** three's renderer. While there is none, the stage paints on a plain canvas. */
  painter: Painter | null;
  isOpening: boolean;
}

export const usePainter = create<PainterState>(() => ({ painter: null, isOpening: false }));

/** What to draw with after each loss: a new device once, then WebGL2, then nothing but the canvas. */
const FALLBACKS = ['webgpu', 'webgpu', 'webgl2', 'webgl2'] as const;
let losses = 0;

/** On a slow device, loading three waits for the first run, which it would otherwise hold up. */
export function startPainter(): void {
  const stop = useRun.subscribe(({ run }) => {
    if (!run || (isSlowDevice() && isComputing())) return;
    stop();
    void openPainter();
  });
}

async function requestDevice(): Promise<GPUDevice | undefined> {
  if (FALLBACKS[losses] !== 'webgpu' || useEngine.getState().engine?.fallbackReason)
    return undefined;
  const adapter = await navigator.gpu?.requestAdapter().catch(() => null);
  return adapter?.requestDevice().catch(() => undefined);
}

async function openPainter(): Promise<void> {
  if (losses >= FALLBACKS.length) return;
  usePainter.setState({ isOpening: true });
  try {
    const { createThreePainter } = await import('../../view/paint/three-painter');
    const device = await requestDevice();
    const antialias = !isSlowDevice();
    const painter = await createThreePainter({ device, antialias, onLost: losePainter });
    usePainter.setState({ painter, isOpening: false });
  } catch {
    // With neither WebGPU nor WebGL2, the plain canvas draws the same picture.
    usePainter.setState({ isOpening: false });
  }
}

export function losePainter(painter: Painter): void {
  if (usePainter.getState().painter !== painter) return;
  usePainter.setState({ painter: null });
  painter.dispose();
  notify(
    'The graphics device that draws the stage was lost. Drawing was started again, and the run was kept.',
  );
  losses++;
  void openPainter();
}
