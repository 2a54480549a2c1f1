import { CircleHelp } from 'lucide-react';
import { LIMITS } from '../../scene/limits';
import { FUNCTIONS } from '../../targets/formula/functions';
import { formatCount } from '../../view/format';
import { Popover } from '../widgets/Popover';

const EXAMPLES = [
  ['Coordinates are x and y, or x1 to x32', '-x^2/2 - y^2/2'],
  ['Any other name gets a slider', '-(x - m)^2 - abs(y)/b'],
  ['A mixture is the log of a sum', 'log(exp(-(x-3)^2) + exp(-(x+3)^2)) - y^2'],
  ['Bounds', 'if(x > 0, -x, -inf) - y^2'],
  ['Sums, in any dimension d', '-sum(i = 1..d, x[i]^2)/2'],
];

export function FormulaHelp() {
  return (
    <Popover label="How to write a formula" icon={CircleHelp} iconOnly>
      <dl className="formula-help">
        {EXAMPLES.map(([what, example]) => (
          <div key={what}>
            <dt>{what}</dt>
            <dd>{example}</dd>
          </div>
        ))}
      </dl>
      <p className="muted">Functions: {Object.keys(FUNCTIONS).join(', ')}.</p>
      <p className="muted">
        The density is zero where the formula is undefined. The limits are{' '}
        {formatCount(LIMITS.formulaLength)} characters and {LIMITS.formulaNesting} levels of
        nesting.
      </p>
    </Popover>
  );
}
