import { useEffect, useState } from 'react';
import type { Agreement } from '../../metrics/score-types';
import type { RunResult } from '../../sampler/run-types';
import { useSideRun } from '../compare/use-side-run';
import { qualified } from '../state/qualified';
import { Button } from '../widgets/Button';
import { analyse } from '../worker/analysis-client';
import { formatMetric } from './facts';
import { FactTable } from './FactTable';
import { VerdictMark } from './VerdictMark';

/** A longer run is repeated only on request. */
const MOST_SECONDS_UNASKED = 20;

/** Where no truth exists, a second seed is the only witness. Give it a `key` for each run. */
export function SeedAgreement({ result }: { result: RunResult }) {
  const [wanted, setWanted] = useState(result.seconds < MOST_SECONDS_UNASKED);
  const [agreement, setAgreement] = useState<Agreement | string | null>(null);
  const seed = (result.scene.seed + 1) % 2 ** 32;
  const { run, progress } = useSideRun(wanted ? { ...result.scene, seed } : null);
  const other = run?.result?.samples;

  useEffect(() => {
    if (!other) return;
    analyse((api) => api.agreement(result.samples, other)).then(
      (found) => setAgreement(qualified(found, result)),
      (error: Error) => setAgreement(error.message),
    );
  }, [result, other]);

  const title = 'Agreement between seeds';
  if (agreement === null || typeof agreement === 'string') {
    const problem = agreement ?? run?.error;
    return (
      <section aria-label={title} className="seed-agreement">
        <h2>{title}</h2>
        {!wanted && <Button onClick={() => setWanted(true)}>Run seed {seed} too</Button>}
        {wanted && <p className="muted">{problem ?? `Running seed ${seed} too…`}</p>}
        {wanted && !problem && <progress aria-label={`Seed ${seed}`} value={progress} />}
      </section>
    );
  }
  const facts = [
    {
      label: 'Energy distance',
      meaning: `Between seeds ${result.scene.seed} and ${seed}, beside what chance rarely exceeds.`,
      value: formatMetric(agreement.energyDistance),
      beside: `chance ${formatMetric(agreement.chanceLimit)}`,
    },
    {
      label: 'Gap in means',
      meaning: 'The largest gap between the two runs’ means of a coordinate.',
      value: formatMetric(agreement.meanGap),
      beside: 'sds',
    },
  ];
  return (
    <div className="seed-agreement">
      <FactTable title={title} facts={facts} />
      <p>
        <VerdictMark level={agreement.verdict.level} /> {agreement.verdict.text}
      </p>
    </div>
  );
}
