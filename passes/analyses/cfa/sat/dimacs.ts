/** The text formats of SAT solvers: DIMACS CNF and WCNF going out, and a model coming back. */
import { CompileError } from '../../../../compiler/pass-api.js';
import type { Formula, Model } from './formula.js';

const chunkSize = 1 << 16;
const [space, newline, minus, zero] = [' ', '\n', '-', '0'].map((text) => text.charCodeAt(0));

/** With `isWeighted` the clauses are hard, and the negation of each variable is soft. */
export function* dimacsChunks(
  formula: Formula,
  isWeighted = false,
  comments: readonly string[] = [],
): Generator<Uint8Array> {
  const { variableCount, clauseCount, literals, length } = formula;
  const encoder = new TextEncoder();
  const hard = variableCount + 1;
  const header = isWeighted
    ? `p wcnf ${variableCount} ${clauseCount + variableCount} ${hard}`
    : `p cnf ${variableCount} ${clauseCount}`;
  const lines = [...comments.map((line) => `c ${line.replace(/[^ -~]/g, '?')}`), header, ''];
  yield encoder.encode(lines.join('\n'));

  let chunk = new Uint8Array(chunkSize + 64);
  let size = 0;
  const write = (number: number): void => {
    if (number < 0) chunk[size++] = minus;
    let rest = Math.abs(number);
    for (let scale = 10; scale <= rest; scale *= 10) size++;
    for (let at = size++; at >= 0 && (rest > 0 || at === size - 1); at--) {
      chunk[at] = zero + (rest % 10);
      rest = Math.floor(rest / 10);
    }
    chunk[size++] = number === 0 ? newline : space;
  };
  for (let i = 0; i < length + (isWeighted ? variableCount : 0); i++) {
    if (i >= length) {
      [1, length - i - 1, 0].forEach(write);
    } else {
      if (isWeighted && (i === 0 || literals[i - 1] === 0)) write(hard);
      write(literals[i]);
    }
    if (size < chunkSize) continue;
    yield chunk.subarray(0, size);
    chunk = new Uint8Array(chunkSize + 64);
    size = 0;
  }
  yield chunk.subarray(0, size);
}

export type Verdict = 'satisfiable' | 'unsatisfiable' | undefined;

/** Reads the competitions' `s` line, and MiniSat's own words. */
export function verdictIn(output: string): Verdict {
  const word = /^(?:s +)?(SAT|UNSAT|SATISFIABLE|UNSATISFIABLE|OPTIMUM FOUND)\s*$/m.exec(
    output,
  )?.[1];
  return word === undefined ? undefined : word.startsWith('UN') ? 'unsatisfiable' : 'satisfiable';
}

/**
 * Reads `v` lines, or MiniSat's bare line of literals. Gives `undefined` if there are none, and
 * throws unless the model satisfies the formula. `source` names where the text came from.
 */
export function modelIn(output: string, formula: Formula, source: string): Model | undefined {
  const lines = output.match(/^v .*/gm) ?? output.match(/^[- \d]*\d[ \r]*$/gm);
  if (lines === null) return undefined;
  const model = new Uint8Array(formula.variableCount + 1);
  for (const line of lines) {
    for (const [word] of line.replace(/^v/, '').matchAll(/\S+/g)) {
      const literal = Number(word);
      if (!Number.isInteger(literal) || Math.abs(literal) > formula.variableCount) {
        throw new CompileError(
          `${source} has "${word.slice(0, 20)}" in its model, which is no literal`,
        );
      }
      if (literal > 0) model[literal] = 1;
    }
  }
  if (formula.isSatisfiedBy(model)) return model;
  throw new CompileError(`${source} gave a model that does not satisfy the clauses`);
}
