import { createGpuEngine, type GpuEngine } from '../src/engines/gpu/gpu-engine';
import { CHECK_HEADINGS, checkKernels } from './kernels/checks';
import { tableHead, tableRow } from './kernels/figures';
import { adapterLine, kernelRates } from './kernels/report';

const element = <T extends HTMLElement>(id: string) => document.getElementById(id) as T;
const [start, copy] = ['start', 'copy'].map((id) => element<HTMLButtonElement>(id));
const [status, problem, verdict, report] = ['status', 'problem', 'verdict', 'report'].map((id) =>
  element(id),
);
const copied = element('copied');
const checks = element<HTMLTableElement>('checks');

const write = (...lines: string[]) => report.append(...lines.map((line) => `${line}\n`));

function addRow(section: HTMLTableSectionElement, tag: 'th' | 'td', cells: string[]) {
  const row = section.insertRow();
  for (const text of cells) row.appendChild(document.createElement(tag)).textContent = text;
  return row;
}

async function check(engine: GpuEngine): Promise<void> {
  status.textContent = 'Checking. Keep this tab in front.';
  write('', ...tableHead(CHECK_HEADINGS));
  addRow(checks.createTHead(), 'th', CHECK_HEADINGS);
  const body = checks.createTBody();
  let failures = 0;
  for await (const { passed, cells } of checkKernels(engine)) {
    addRow(body, 'td', cells).className = passed ? 'passed' : 'failed';
    write(tableRow(cells));
    if (!passed) failures++;
  }
  verdict.textContent = failures
    ? `${failures} of ${body.rows.length} checks failed. Use the CPU engine on this device.`
    : `All ${body.rows.length} checks passed.`;
  write('', verdict.textContent, '');
}

async function time(engine: GpuEngine): Promise<void> {
  status.textContent = 'Timing. Keep this tab in front.';
  for await (const line of kernelRates(engine)) write(line);
}

async function measure(): Promise<void> {
  write(`Browser: ${navigator.userAgent}`);
  const engine = await createGpuEngine(navigator.gpu);
  try {
    write(adapterLine(engine));
    await check(engine);
    await time(engine);
  } finally {
    engine.dispose();
  }
}

start.onclick = async () => {
  start.disabled = true;
  // A report is worth copying even if the GPU hangs before its end.
  copy.disabled = false;
  for (const part of [problem, verdict, copied, checks, report]) part.replaceChildren();
  try {
    await measure();
    status.textContent = 'Done.';
  } catch (error) {
    status.textContent = '';
    problem.textContent = (error as Error).message;
    write(`Stopped: ${problem.textContent}`);
  }
  start.disabled = false;
};

copy.onclick = async () => {
  try {
    await navigator.clipboard.writeText(report.textContent ?? '');
    copied.textContent = start.disabled ? 'Copied the report so far.' : 'Copied.';
  } catch {
    copied.textContent = 'The browser refused to copy. Select the text below instead.';
  }
};
