import { parseFormula } from '../../targets/formula/parse';
import { bindingOf } from '../../targets/formula/print';
import { isCoordinate, partsOf, SUM_LEVEL } from '../../targets/formula/syntax';

export interface SliderRange {
  min: number;
  max: number;
  step: number;
}

/** The parameters that shift a coordinate, as m does in (x - m)^2. */
export function shiftsIn(text: string): Set<string> {
  const terms = partsOf(parseFormula(text)).flatMap((part) =>
    part.kind === 'chain' && bindingOf(part) === SUM_LEVEL && partsOf(part).some(isCoordinate)
      ? part.operands
      : [],
  );
  return new Set(
    terms.flatMap((term) => (term.kind === 'name' && !isCoordinate(term) ? [term.name] : [])),
  );
}

/** A round range around `value`. A positive scale stays positive: at zero it would divide by it. */
export function sliderRange(value: number, isShift: boolean): SliderRange {
  const reach = isShift || value === 0 ? Math.max(10, Math.abs(value)) : 3 * Math.abs(value);
  const decade = Math.floor(Math.log10(reach));
  const round = [1, 2, 5, 10].find((digit) => digit * 10 ** decade >= reach) ?? 10;
  const max = Number(`${round}e${decade}`);
  const step = Number(`1e${Math.floor(Math.log10(max)) - 2}`);
  return { min: isShift || value <= 0 ? -max : step, max, step };
}
