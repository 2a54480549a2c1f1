export { stanSpec, stanTarget } from '../../targets/stan/compile';
export { modelOf } from '../../targets/stan/model';
