import type { MethodName } from '../../scene/method-settings';

/** The method that the lessons teach, and whose flow imported points can drive. */
export const PAPER_METHOD: MethodName = 'almc-ode';
