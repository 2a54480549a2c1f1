import type { Score } from '../metrics/score-types';

/** A score as files hold it: what scripts most often want is at the top level. */
export function scoreReport(score: Score) {
  const { rows, effectiveSize, truth, estimate, chains, coverage, metrics, verdict } = score;
  const each = (field: 'value' | 'floor' | 'pointsUsed') =>
    Object.fromEntries(Object.entries(metrics).map(([name, metric]) => [name, metric[field]]));
  const modes = coverage?.modes;
  const missed = modes?.filter(({ status }) => status === 'missed');
  return {
    rows,
    effectiveSize,
    truth,
    verdict,
    modesFound: coverage?.modesFound ?? null,
    modeCount: coverage?.modeCount ?? null,
    shares: modes?.map(({ share }) => share) ?? null,
    trueShares: modes?.map(({ trueShare }) => trueShare) ?? null,
    modeStatus: modes?.map(({ status }) => status) ?? null,
    missedModes:
      missed?.map(({ label, centre, trueShare }) => ({ label, place: centre, share: trueShare })) ??
      null,
    estimate: estimate && {
      ...estimate,
      places: modes?.map(({ centre }) => centre) ?? null,
      shareErrors: modes?.map(({ trueShareError }) => trueShareError) ?? null,
      climbsByMode: modes?.map(({ climbs }) => climbs) ?? null,
    },
    strayShare: coverage?.strayShare ?? null,
    chains,
    metrics: each('value'),
    floors: each('floor'),
    pointsUsed: each('pointsUsed'),
  };
}
