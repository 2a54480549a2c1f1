import type { TargetSpec } from '../../scene/schema';
import { allenCahn } from './allen-cahn';
import { formula } from './formula';
import { manyWell } from './many-well';
import { mixture } from './mixture';
import type { TargetPage } from './target-page';

type Kind = TargetSpec['kind'];

/** The gallery offers their starters in this order. */
const PAGES = {
  formula,
  mixture,
  'allen-cahn': allenCahn,
  'many-well': manyWell,
} satisfies Record<Kind, TargetPage>;

export const TARGET_PAGES: Record<Kind, TargetPage> = PAGES;

export const pageOf = ({ kind }: TargetSpec) => TARGET_PAGES[kind];

export type TargetSettingPath = { [Name in Kind]: keyof (typeof PAGES)[Name]['settings'] }[Kind];
