import { createGpuEngine } from '../src/engines/gpu/gpu-engine';
import { kernelReport } from './kernels/report';

const element = <T extends HTMLElement>(id: string) => document.getElementById(id) as T;
const [start, copy] = ['start', 'copy'].map((id) => element<HTMLButtonElement>(id));
const [status, problem, report] = ['status', 'problem', 'report'].map((id) => element(id));

async function measure(): Promise<void> {
  const engine = await createGpuEngine(navigator.gpu);
  try {
    report.textContent = `Browser: ${navigator.userAgent}\n`;
    for await (const line of kernelReport(engine)) report.append(`${line}\n`);
  } finally {
    engine.dispose();
  }
}

start.onclick = async () => {
  start.disabled = copy.disabled = true;
  problem.textContent = '';
  status.textContent = 'Measuring. Keep this tab in front.';
  try {
    await measure();
    status.textContent = 'Done.';
    copy.disabled = false;
  } catch (error) {
    status.textContent = '';
    problem.textContent = (error as Error).message;
  }
  start.disabled = false;
};

copy.onclick = () =>
  navigator.clipboard.writeText(report.textContent ?? '').then(
    () => (status.textContent = 'Copied.'),
    () => (status.textContent = 'The browser refused to copy. Select the text below instead.'),
  );
