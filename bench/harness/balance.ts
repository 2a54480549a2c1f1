// What the page's Balance button does, loaded together.
export { balanced, pilotFor, respaced } from '../../src/ui/path/balance';
