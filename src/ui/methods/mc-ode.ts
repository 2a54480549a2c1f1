import { always } from '../controls/setting';
import type { MethodPage } from './method-page';
import { TIME_LEFT_OUT } from './time-left-out';
const FEWEST_DRAWS = 10;

export const mcOde = {
  settings: {
    'mcOde.draws': {
      kind: 'number',
      label: 'Draws per step',
      help: 'Gaussian draws that estimate each sample’s velocity.',
      range: [10, 10_000],
      log: true,
      multiple: 1,
      applies: always,
    },
    'mcOde.steps': {
      kind: 'number',
      label: 'Flow steps',
      help: 'Equal Euler steps in t.',
      range: [2, 200],
      log: true,
      multiple: 1,
      applies: always,
    },
    'mcOde.epsilon': { ...TIME_LEFT_OUT, applies: always },
  },
  sweeps: ['mcOde.draws'],
  quickSize(scene, { quickDraws }) {
    const perDraw = scene.samples * scene.mcOde.steps * scene.target.dimension;
    const draws = Math.min(
      scene.mcOde.draws,
      Math.max(FEWEST_DRAWS, Math.floor(quickDraws / perDraw)),
    );
    return { ...scene, mcOde: { ...scene.mcOde, draws } };
  },
} satisfies MethodPage;
