// Compiles the Stan program on standard input in a fresh process, and prints what that took.
import { json } from 'node:stream/consumers';
import { runnerImport } from 'vite';

const { stanSpec, stanTarget } = (await runnerImport('./bench/harness/stan-compiler.ts')).module;
const { program, data } = await json(process.stdin);
const [resident, before] = [process.memoryUsage.rss(), process.cpuUsage()];
const target = stanTarget(stanSpec(program, data));
target.logDensity(new Float64Array(target.dimension));
const { user, system } = process.cpuUsage(before);
const megabytes = (1024 * process.resourceUsage().maxRSS - resident) / 1e6;
console.log(JSON.stringify({ seconds: (user + system) / 1e6, megabytes }));
