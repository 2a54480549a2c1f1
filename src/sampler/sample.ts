export { sample, type SampleOptions } from '../methods/sample';
export { createProblem } from './problem';
