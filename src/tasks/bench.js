// The benchmark in a checkout: installs what it needs, the libraries it compares with included.
import { ensureDependencies } from './dependencies.js';

ensureDependencies();
ensureDependencies('bench');
await import('../../bench/run.js');
