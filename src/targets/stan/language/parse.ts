import { quote, unknownName } from '../../../scene/errors';
import { StatementParser } from './statements';
import {
  BLOCK_NAMES,
  type BlockName,
  type Program,
  type Statement,
  type UserFunction,
} from './syntax';

export const parseProgram = (text: string): Program => new ProgramParser(text).program();

class ProgramParser extends StatementParser {
  program(): Program {
    const program: Program = { text: this.text, functions: [], blocks: {} };
    for (let earliest = 0; this.peek().kind !== 'end';) {
      const first = this.peek();
      const name = this.blockName();
      if (BLOCK_NAMES.indexOf(name) < earliest)
        this.fail(
          `Blocks come once each, in this order: ${BLOCK_NAMES.join(', ')}.`,
          this.from(first),
        );
      earliest = BLOCK_NAMES.indexOf(name) + 1;
      if (name === 'functions') program.functions = this.functions();
      else if (name === 'generated quantities') program.blocks[name] = this.skipped();
      else
        program.blocks[name] =
          name === 'data' || name === 'parameters' ? this.inputs(name) : this.body();
    }
    return program;
  }

  private blockName(): BlockName {
    const first = this.peek();
    if (first.kind !== 'name') this.failExpecting('a block, such as parameters { … }');
    const words = [this.take().text];
    if (/^(transformed|generated)$/.test(first.text)) words.push(this.name().text);
    const name = BLOCK_NAMES.find((known) => known === words.join(' '));
    return name ?? this.fail(unknownName('block', words.join(' '), BLOCK_NAMES), this.from(first));
  }

  private inputs(block: BlockName): Statement[] {
    const body = this.body().filter((line) => line.kind !== 'block' || line.body.length > 0);
    const stray = body.find((line) => line.kind !== 'declaration' || line.initial);
    const reason = `The ${block} block only declares. Compute in ${quote(`transformed ${block}`)}.`;
    return stray ? this.fail(reason, stray) : body;
  }

  private skipped(): Statement[] {
    const opener = this.peek();
    this.expect('{');
    for (let open = 1; open > 0;) {
      const { kind, text } = this.take();
      if (kind === 'end') this.fail('This "{" is never closed.', opener);
      open += Number(text === '{') - Number(text === '}');
    }
    return [];
  }

  private functions(): UserFunction[] {
    const functions: UserFunction[] = [];
    this.expect('{');
    while (!this.accept('}')) {
      const returns = this.accept('void') ? undefined : this.signature();
      const { text: name, start, end } = this.name();
      this.expect('(');
      const args = this.listUntil(')', () => ({ ...this.signature(), name: this.name().text }));
      if (!this.accept(';'))
        functions.push({ name, returns, args, body: this.statement(), start, end });
    }
    return functions;
  }
}
