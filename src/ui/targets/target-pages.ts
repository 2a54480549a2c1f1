import type { TargetSpec } from '../../scene/schema';
import { allenCahn } from './allen-cahn';
import { formula } from './formula';
import { manyWell } from './many-well';
import { mixture } from './mixture';
import { stan } from './stan';
import type { TargetPage } from './target-page';

type Kind = TargetSpec['kind'];

/** The gallery offers their starters in this order. */
const PAGES = {
  formula,
  stan,
  mixture,
  'allen-cahn': allenCahn,
  'many-well': manyWell,
  // Only the library can be given a function.
  function: { settings: {} },
} satisfies Record<Kind, TargetPage>;

export const TARGET_PAGES: Record<Kind, TargetPage> = PAGES;

export const pageOf = ({ kind }: TargetSpec) => TARGET_PAGES[kind];

export type TargetSettingPath = { [Name in Kind]: keyof (typeof PAGES)[Name]['settings'] }[Kind];
