// One module, so that the latency section loads one copy of everything that these share.
export { createGpuEngine } from '../../src/engines/gpu/gpu-engine';
export { sample } from '../../src/methods/sample';
export { presetScene } from '../../src/scene/presets';
export { withLateAnswers } from '../../src/testing/late-answers';
