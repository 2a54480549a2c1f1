import { DEFAULT_STAGE_OPTIONS } from '../../view/stage-options';
import { clamp, shifted, viewportOf, zoomed } from '../../view/viewport';
import { useStage } from '../state/stage-store';
import { useDrawn } from './drawn-store';

/** The narrowest and the widest view, in the target's units. */
const SPANS = { least: 1e-10, most: 1e10 };
const RADIANS_A_PIXEL = 0.008;

/** Several moves can come between two pictures, so each starts from the last one's camera. */
function currentView() {
  const { figure } = useDrawn.getState();
  if (!figure || figure.kind === 'field') return null;
  const { camera } = useStage.getState();
  const isUndrawn = camera && camera !== figure.options.camera;
  const viewport = isUndrawn ? viewportOf(camera, figure.viewport.plot) : figure.viewport;
  return { ...viewport, isFlat: figure.kind === 'plane' };
}

/** Pans the plane, or turns the landscape. */
export function dragBy(right: number, down: number): void {
  const view = currentView();
  if (!view) return;
  const { box, pixelsPerUnit, pixelsPerUnitUp, isFlat } = view;
  if (isFlat)
    return useStage.setState({
      camera: shifted(box, -right / pixelsPerUnit, down / pixelsPerUnitUp),
    });
  useStage.setState(({ orbit }) => ({
    orbit: {
      turn: orbit.turn + RADIANS_A_PIXEL * right,
      tilt: clamp(orbit.tilt + RADIANS_A_PIXEL * down, 0.12, 1.45),
    },
  }));
}

/** Zooms about a pixel, or the middle. A factor above 1 comes closer. */
export function zoomBy(factor: number, about?: { x: number; y: number }): void {
  const view = currentView();
  if (!view) return;
  const { box, plot } = view;
  const span = box.right - box.left;
  const middle = { x: plot.x + plot.width / 2, y: plot.y + plot.height / 2 };
  const { x, y } = (view.isFlat && about) || middle;
  const scale = clamp(span / factor, SPANS.least, SPANS.most) / span;
  useStage.setState({ camera: zoomed(box, scale, view.dataX(x), view.dataY(y)) });
}

export const followCloud = () =>
  useStage.setState({ camera: null, orbit: DEFAULT_STAGE_OPTIONS.orbit });
