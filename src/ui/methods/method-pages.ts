import type { MethodName } from '../../scene/method-settings';
import { almcOde } from './almc-ode/page';
import { hmc } from './hmc';
import { mcOde } from './mc-ode';
import type { MethodPage } from './method-page';
import { ensemble, mala, nuts, rwm } from './rivals/chains';
import { nested, smc, svgd, tempering } from './rivals/populations';

const PAGES = {
  'almc-ode': almcOde,
  'mc-ode': mcOde,
  hmc,
  rwm,
  mala,
  nuts,
  ensemble,
  svgd,
  tempering,
  smc,
  nested,
} satisfies Record<MethodName, MethodPage>;

export const METHOD_PAGES: Record<MethodName, MethodPage> = PAGES;

export type MethodSettingPath = {
  [Name in MethodName]: keyof (typeof PAGES)[Name]['settings'];
}[MethodName];
