// Says once why the GPU tests are all failing, if the cause is the machine.
import { dawnEnvironment } from './browser.js';
import { giveUp } from './shell.js';

Object.assign(process.env, dawnEnvironment());
try {
  const gpu = (await import('webgpu')).create([]);
  if (!(await gpu.requestAdapter())) throw new Error('it found no graphics adapter');
} catch (error) {
  giveUp(
    `The GPU tests cannot pass here, because Dawn (the package "webgpu") did not start: ${error.message.split('\n')[0]}\n` +
      'docs/performance.md lists the systems that Dawn runs on. The page and the CPU engine do not need it.',
  );
}
// Dawn keeps the event loop alive.
process.exit();
