import { drawMotion } from './flow';
import type { MethodDrawing } from './method-drawing';

export const mcOde: MethodDrawing = { draw: drawMotion };
