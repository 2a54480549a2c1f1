// Runs the scene on standard input with a build of the library, in a fresh process, and prints what that took.
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';

const { library, scene, engine } = await json(process.stdin);
const { run } = await import(pathToFileURL(library));
const { seconds, logZ } = await run(scene, { engine });
const megabytes = (1024 * process.resourceUsage().maxRSS) / 1e6;
process.stdout.write(JSON.stringify({ seconds, logZ, megabytes }), () => process.exit());
