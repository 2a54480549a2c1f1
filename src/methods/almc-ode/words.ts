import type { AnnealFrame, FlowFrame, RunResult, SurveyFrame } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { flowReadings } from '../flow-readings';
import type { Caption, Fact, Quantity } from '../method';

const SURVEY_STAGES = {
  climb: 'Climbers run uphill from near and far, to find the peaks.',
  explore: 'A quick anneal from a wide Gaussian looks for mass that has no peak.',
  fit: 'Pilot runs fit the components that the anneal will start from.',
};

export function caption(frame: SurveyFrame | AnnealFrame | FlowFrame, scene: Scene): Caption {
  if (frame.phase === 'anneal') return annealCaption(frame, scene);
  if (frame.phase === 'flow') {
    const text = 'New Gaussian points follow the pull of the weighted particles.';
    return { title: 'Flow', text, readings: flowReadings(frame) };
  }
  const value = frame.components.length;
  return {
    title: 'Survey',
    text: SURVEY_STAGES[frame.stage],
    readings:
      value > 0 ? [{ label: value > 1 ? 'components' : 'component', value, as: 'count' }] : [],
  };
}

function annealCaption(frame: AnnealFrame, { particles, reference }: Scene): Caption {
  const readings: Quantity[] = [
    { label: 'λ', value: frame.lambda, as: 'number', digits: 2 },
    { label: 'ESS', value: frame.ess / particles, as: 'percent' },
  ];
  if (frame.weightless > 0)
    readings.push({ label: 'without weight', value: frame.weightless, as: 'count' });
  if (frame.resampled) {
    const text = 'Light particles are dropped, and heavy ones copied.';
    return { title: 'Resample', text, readings };
  }
  const text =
    frame.step === 0
      ? `Particles start as draws from the ${reference.kind === 'fitted' ? 'fitted' : 'Gaussian'} reference.`
      : frame.lambda < 1
        ? 'Particles follow the density as it sharpens.'
        : 'The density is now the target; the particles settle.';
  return { title: 'Anneal', text, readings };
}

const KERNELS = { dense: 'all pairs', tree: 'tree' };

function surveyFacts(result: RunResult | null, { samples }: Scene): Fact[] {
  const { climbs, climbsToPeak, jumpAcceptance, distinctSamples } = result?.diagnostics ?? {};
  const numeric = (value: unknown) => (typeof value === 'number' ? value : null);
  const peaks = Array.isArray(climbsToPeak) ? climbsToPeak.length : result && 'many';
  return [
    {
      label: 'Peaks',
      meaning: 'Where the climbs ended. A narrow peak that few starts lead to can still hide.',
      value: peaks,
      as: typeof peaks === 'string' ? 'text' : 'count',
      beside: climbs ? `from ${climbs.toLocaleString('en')} climbs` : undefined,
    },
    {
      label: 'Jumps accepted',
      meaning:
        'How often a fresh draw from the fitted reference replaced a particle. The better the fit, the more.',
      value: numeric(jumpAcceptance),
      as: 'percent',
    },
    {
      label: 'Distinct samples',
      meaning: 'Samples that the final moves carried away from where the flow left them.',
      value: numeric(distinctSamples),
      as: 'count',
      beside: `of ${samples.toLocaleString('en')}`,
    },
  ];
}

export function facts(result: RunResult | null, scene: Scene): Fact[] {
  const particles = result?.particles?.count ?? scene.particles;
  return [
    {
      label: 'ESS',
      meaning:
        'Effective sample size: how many equal particles the weighted ones are worth. It cannot see a mode that no particle reached.',
      value: result?.ess ?? null,
      as: 'count',
      beside: `of ${particles.toLocaleString('en')}`,
    },
    ...(scene.reference.kind === 'fitted' ? surveyFacts(result, scene) : []),
    {
      label: 'Distinct particles',
      meaning:
        'The flow ends each sample near a particle. If few are reached, many samples are near-copies until final moves part them.',
      value: result?.distinctParticles ?? null,
      as: 'count',
      beside: 'reached',
    },
    {
      label: 'Kernel sums',
      meaning: 'All pairs is exact. The tree groups distant points, and is nearly exact.',
      value: result?.kernels ? KERNELS[result.kernels] : null,
      as: 'text',
      beside: result ? `on ${result.engine.toUpperCase()}` : undefined,
    },
  ];
}
