import { Composer } from '../compiler/composer';
import type { Node } from '../compiler/graph';
import { LogSpace } from './log-space';
import { Offsets } from './offset';

/** A formula's graph, which takes logs and ratios of exponentials in log space. */
export class Algebra extends Composer {
  readonly offsets = new Offsets(this);
  private readonly logSpace = new LogSpace(this, this.offsets);

  log(node: Node): Node {
    return this.logSpace.log(node);
  }

  override divide(top: Node | number, bottom: Node): Node {
    return this.logSpace.divide(typeof top === 'number' ? this.number(top) : top, bottom);
  }
}
