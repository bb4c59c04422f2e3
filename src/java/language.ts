import type { GuestObjects } from '../zuml/guestObjects.js';
import type { Language } from '../zuml/languages.js';
import { CALLS } from './compile/calls.js';
import { Compiler, type Expression, type Rules } from './compile/Compiler.js';
import { DECLARATIONS } from './compile/declarations.js';
import { NAMES } from './compile/names.js';
import { OPERATORS } from './compile/operators.js';
import { STATEMENTS, switchExpression } from './compile/statements.js';
import { compileBody } from './compile/variables.js';
import { addToLibrary } from './library/index.js';
import { Refusal } from './runtime/errors.js';
import { enter, report } from './runtime/run.js';
import { HandlerScope, PageScope } from './runtime/Scope.js';
import { toHost } from './runtime/values.js';
import { LITERALS } from './syntax/literals.js';
import { parse } from './syntax/parse.js';
import { guestObjects, ZK_CLASSES } from './zk/index.js';

addToLibrary(ZK_CLASSES);

const EXPRESSIONS: Rules<Expression> = {
  ...NAMES,
  ...OPERATORS,
  ...CALLS,
  SwitchExpression: switchExpression,
};
for (const [type, read] of Object.entries(LITERALS)) {
  EXPRESSIONS[type] = ({ text }) => {
    const value = read(text);
    return () => value;
  };
}

const compiler = new Compiler(EXPRESSIONS, { ...STATEMENTS, ...DECLARATIONS });

/** Java as ZK pages write it. The code's value is what it returns. */
export const java: Language & { objects: GuestObjects } = {
  objects: guestObjects,

  compile(code, place, kind) {
    const start = { place, line: 0 };
    let run: Expression;
    try {
      run = compileBody(parse(code, place).children, compiler, kind === 'handler');
    } catch (error) {
      throw report(error, start);
    }
    return (host) => {
      const page = new PageScope(host);
      return enter(host, start, () => toHost(run(kind === 'handler' ? new HandlerScope(page) : page)));
    };
  },

  recognizes(code) {
    const place = { file: '', line: 1, errorAt: () => new Refusal() };
    try {
      java.compile(code, place, 'handler');
      return true;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  },
};
