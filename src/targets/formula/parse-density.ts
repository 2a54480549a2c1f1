import { quote } from '../../scene/errors';
import type { Reader } from './cursor';
import { isNamed, type Expression } from './syntax';
import type { Token } from './tokens';

const R_ARGUMENTS = ['x', 'mean', 'sd', 'log'];
const OTHER_DENSITIES =
  /_lu?p[dm]f$|^d(beta|binom|cauchy|exp|gamma|lnorm|logis|pois|unif|weibull)$/;

export const isDensityName = (name: string) => name === 'dnorm' || OTHER_DENSITIES.test(name);

/** Reads the brackets after R's `dnorm` or Stan's `normal_lpdf`. */
export function readDensity(parser: Reader, token: Token): Expression {
  if (!/^(dnorm|(std_)?normal_lu?pdf)$/.test(token.text)) {
    const reason = `A formula has only the normal density. Write out ${quote(token.text)}, or use a Stan program.`;
    parser.fail(reason, token);
  }
  const isR = token.text === 'dnorm';
  const names = isR ? R_ARGUMENTS : R_ARGUMENTS.slice(0, 3);
  const usage = `${token.text} takes ${names.join(', ')}.`;
  const given = new Map<string, Expression>();
  const unnamed: Expression[] = [];
  const readArguments = () => {
    do {
      if (parser.peek(1).text !== '=') unnamed.push(parser.expression());
      else {
        const name = parser.expect(
          names.filter((known) => !given.has(known)),
          usage,
        ).text;
        parser.next();
        given.set(name, parser.expression());
      }
    } while (parser.accept(',', '|'));
  };
  parser.within(parser.next(), readArguments, !isR);

  const place = parser.since(token);
  const [x, mean, sd, log] = names.map((name) => given.get(name) ?? unnamed.shift());
  if (!x || unnamed.length > 0) parser.fail(usage, place);
  const says = (...words: string[]) => log && words.some((word) => isNamed(log, word));
  if (log && !says('TRUE', 'T', 'FALSE', 'F')) parser.fail('log must be TRUE or FALSE.', log);
  const number = (value: number): Expression => ({ kind: 'number', value, ...place });
  const args = mean || sd ? [x, mean ?? number(0), sd ?? number(1)] : [x];
  const call: Expression = { kind: 'call', name: 'normal_lpdf', args, ...place };
  return isR && !says('TRUE', 'T') ? { kind: 'call', name: 'exp', args: [call], ...place } : call;
}
