import { Download } from 'lucide-react';
import { useState } from 'react';
import { csvChunks } from '../../io/csv';
import { npyBytes } from '../../io/npy';
import { summaryText } from '../../io/summary';
import type { Points } from '../../numerics/points';
import { createBreather } from '../../sampler/breather';
import { formatCount } from '../../view/format';
import type { Run } from '../../view/recording';
import { stageDrawing, stageExportSize } from '../stage/render-stage';
import { useRun } from '../state/run-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { download } from './download';
import { pngFile, svgFile, type Drawing } from './figure-files';

interface Export {
  title: string;
  detail: string;
  /** By file name. Undefined while there is nothing to save. */
  files: Record<string, (() => Blob | Promise<Blob>) | undefined>;
}

async function csvBlob(points: Points): Promise<Blob> {
  const breathe = createBreather(undefined);
  const parts: Blob[] = [];
  for (const chunk of csvChunks(points)) {
    parts.push(new Blob([chunk]));
    await breathe();
  }
  return new Blob(parts, { type: 'text/csv' });
}

const pointFiles = (name: string, points?: Points | null): Export['files'] => ({
  [`${name}.csv`]: points ? () => csvBlob(points) : undefined,
  [`${name}.npy`]: points ? () => new Blob([npyBytes(points)]) : undefined,
});

async function wholeStage(): Promise<Drawing> {
  const size = stageExportSize();
  return { title: 'The stage', ...size, draw: await stageDrawing(size) };
}

function exportsOf(run: Run | null, isStale: boolean): Export[] {
  const result = isStale ? undefined : (run?.result ?? undefined);
  const extras = {
    score: run?.score,
    exactLogZ: run?.truth?.isEstimated ? null : run?.truth?.logZ,
  };
  const rows = (points?: Points | null) => (points ? `${formatCount(points.count)} rows` : 'rows');
  const samples = {
    title: 'Samples',
    detail: `${rows(result?.samples)} of coordinates`,
    files: pointFiles('samples', result?.samples),
  };
  const particles = {
    title: 'Weighted particles',
    detail: `${rows(result?.particles)}, log weight last`,
    files: pointFiles('particles', result?.particles),
  };
  const summary =
    result && (() => new Blob([summaryText(result, extras)], { type: 'application/json' }));
  const picture = (file: typeof svgFile | typeof pngFile) =>
    run?.frames.length ? async () => file(await wholeStage()) : undefined;
  return [
    samples,
    ...(result && !result.particles ? [] : [particles]),
    { title: 'Metrics', detail: 'with floors and the scene', files: { 'summary.json': summary } },
    {
      title: 'The stage',
      detail: 'with its caption and key',
      files: { 'stage.svg': picture(svgFile), 'stage.png': picture(pngFile) },
    },
  ];
}

export function Exports() {
  const { run, pending } = useRun();
  const [problem, setProblem] = useState<string | null>(null);

  async function save(name: string, make: () => Blob | Promise<Blob>) {
    try {
      setProblem(null);
      download(name, await make());
    } catch (error) {
      setProblem(`${name} could not be made. ${(error as Error).message}`);
    }
  }

  return (
    <section className="share-section">
      <div className="export-row">
        <h3>Export</h3>
        <span className="muted" role="status">
          {(pending || run?.status === 'running') && 'Ready when the run ends.'}
          {!pending &&
            run?.status === 'failed' &&
            !run.result &&
            'The run failed, so it has no samples.'}
        </span>
      </div>
      {exportsOf(run, pending !== null).map(({ title, detail, files }) => (
        <div key={title} className="export-row">
          <span>
            {title} <span className="muted">{detail}</span>
          </span>
          {Object.entries(files).map(([name, make]) => {
            const format = name.split('.')[1].toUpperCase();
            return (
              <Button
                key={name}
                icon={Download}
                label={name}
                aria-label={`${title} as ${format}`}
                disabled={!make}
                onClick={() => make && save(name, make)}
              >
                {format}
              </Button>
            );
          })}
        </div>
      ))}
      {problem && <Alert>{problem}</Alert>}
    </section>
  );
}
