import type { MethodName } from '../../scene/method-settings';
import { almcOde } from './almc-ode/page';
import { hmc } from './hmc';
import { mcOde } from './mc-ode';
import type { MethodPage } from './method-page';

const PAGES = {
  'almc-ode': almcOde,
  'mc-ode': mcOde,
  hmc,
} satisfies Record<MethodName, MethodPage>;

export const METHOD_PAGES: Record<MethodName, MethodPage> = PAGES;

export type MethodSettingPath = {
  [Name in MethodName]: keyof (typeof PAGES)[Name]['settings'];
}[MethodName];
