import { useState } from 'react';
import { formatCount } from '../../view/format';
import { PinButton } from '../compare/PinButton';
import { useImported, type Imported } from '../state/imported-store';
import { useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { Evidence } from '../survey/Evidence';
import { Distances } from './Distances';
import { factsOf, hintsInWords } from './facts';
import { FactTable } from './FactTable';
import { Headline } from './Headline';
import './results.css';
import { RunCharts } from './RunCharts';
import { SeedAgreement } from './SeedAgreement';
import { Segments } from './Segments';
import { ShareChart } from './ShareChart';
import { Warnings } from './Warnings';

export function Results() {
  const { imported, drivesFlow } = useImported();
  // A new file shows its own score, whatever was chosen for the last one.
  const [choice, setChoice] = useState<{ of: Imported; drivesFlow: boolean; file: boolean }>();
  const isCurrent = choice?.of === imported && choice.drivesFlow === drivesFlow;
  const showsFile = imported !== null && (isCurrent ? choice.file : !drivesFlow);
  return (
    <div className="results">
      {imported && (
        <Segments
          label="Points to score"
          options={[
            [false, 'This run'],
            [true, imported.name],
          ]}
          value={showsFile}
          onChange={(file) => setChoice({ of: imported, drivesFlow, file })}
        />
      )}
      {showsFile ? <ImportedResults /> : <RunResults />}
    </div>
  );
}

function RunResults() {
  const run = useRun((state) => state.run);
  const isStale = useRun((state) => state.pending !== null);
  const drivesFlow = useImported((state) => state.drivesFlow);
  const score = run?.score ?? null;
  const modes =
    score?.coverage?.modes ??
    run?.truth?.modes.map(({ label, share }) => ({ label, trueShare: share }));
  const waiting = {
    running: 'The samples are scored when the run ends.',
    failed: 'The run stopped before it had samples to score.',
    done: '',
  };
  return (
    <div className="results" aria-busy={isStale}>
      <section aria-label="Mode coverage">
        <div className="result-row">
          <h2>{run?.isPreview ? 'Quick preview' : isStale ? 'Updating…' : 'Final samples'}</h2>
          <PinButton run={run} />
        </div>
        <Headline
          score={score}
          modeCount={modes?.length}
          waiting={run ? waiting[run.status] : 'Nothing has run yet.'}
        />
        {run && !run.isPreview && <Warnings run={run} />}
        {modes && <ShareChart modes={modes} />}
      </section>
      {run && (
        <>
          {run.result && score && (
            <Evidence score={score} target={run.scene.target} points={run.result.samples} />
          )}
          {run.result && score && score.truth !== 'exact' && !drivesFlow && !run.isPreview && (
            <SeedAgreement key={run.id} result={run.result} />
          )}
          <RunCharts run={run} />
          {score && <Distances score={score} />}
          {run.result && (
            <FactTable
              title="At the end"
              facts={factsOf(run, run.result)}
              note={hintsInWords(run.result)}
            />
          )}
        </>
      )}
    </div>
  );
}

function ImportedResults() {
  const { imported, score, problem } = useImported();
  const target = useScene(({ scene }) => scene.target);
  const isWeighted = score && Math.round(score.effectiveSize) < score.rows;
  return (
    <div className="results imported">
      <section aria-label="Mode coverage">
        <div className="result-row">
          <h2>Imported samples</h2>
          <span className="muted">
            {score && `${formatCount(score.rows)} rows`}
            {isWeighted && `, ESS ${formatCount(score.effectiveSize)}`}
          </span>
        </div>
        <Headline score={score} waiting={problem ?? 'Scoring…'} />
        {score?.coverage && <ShareChart modes={score.coverage.modes} />}
      </section>
      {score && imported && <Evidence score={score} target={target} {...imported} />}
      {score && <Distances score={score} />}
    </div>
  );
}
