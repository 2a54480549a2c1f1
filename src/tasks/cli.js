// The almc-ode command in a checkout: installs and builds what it needs, then runs it.
import { ensureDependencies } from './dependencies.js';
import { ensureBuilt } from './targets.js';

const isServe = /^(serve$|--host|--port)/.test(process.argv[2] ?? 'serve');
ensureDependencies();
ensureBuilt('cli', ...(isServe ? ['page'] : []));
// npm runs scripts in the checkout, but paths are relative to where the user typed them.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../../dist/cli.js');
