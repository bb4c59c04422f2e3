import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { splitClauses } from '../../../src/zul/input/constraintSyntax.ts';

const KEYWORD = String.raw`no\s+empty(?=\s*(?:[,:]|$))`;
const CONDITION = String.raw`(?:${KEYWORD}|/(?:\\.|\[(?:\\.|[^\]\\])*]|[^/\\[])+/[gimsu]*)`;
/** The grammar of one clause. It is easy to compare with, but takes quadratic time. */
const CLAUSE = new RegExp(
  String.raw`^[\s,]*(${CONDITION})\s*(?::\s*(?:\{(.*?)\}|(|.*?\S))\s*(?=,\s*${CONDITION}|$))?[\s,]*`,
  'is',
);

function splitByGrammar(text) {
  const clauses = [];
  let rest = text.trim();
  while (rest) {
    const match = CLAUSE.exec(rest);
    if (!match) return undefined;
    clauses.push({ condition: match[1], message: match[2] ?? match[3] });
    rest = rest.slice(match[0].length);
  }
  return clauses;
}

it('splits a constraint into the clauses that its grammar gives', () => {
  const piece = fc.constantFrom(...'/[]\\{},: \nia', ',no empty', ',no empty:', ',/a/:', ',/', ':{', '},');
  const start = fc.constantFrom('', '/', 'No  empty:', '/a/:{');
  const property = fc.property(start, fc.array(piece, { maxLength: 20, size: 'max' }), (first, pieces) => {
    const text = first + pieces.join('');
    const split = () => splitClauses(text, new RegExp(KEYWORD, 'iy'));
    const expected = splitByGrammar(text);
    if (expected) assert.deepEqual(split(), expected);
    else assert.throws(split, /is not a constraint/);
  });
  fc.assert(property, { seed: 5, numRuns: 20_000 });
});
