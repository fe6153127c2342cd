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
  const word = /^(?:s +)?(SAT|UNSAT|SATISFIABLE|UNSATISFIABLE|OPTIMUM FOUND)\s*$/im
    .exec(output)?.[1]
    .toUpperCase();
  return word === undefined ? undefined : word.startsWith('UN') ? 'unsatisfiable' : 'satisfiable';
}

/**
 * Reads `v` lines, or MiniSat's bare line. Gives `undefined` if there are none, and throws unless
 * the model satisfies the formula. `source` names where the text came from.
 */
export function modelIn(output: string, formula: Formula, source: string): Model | undefined {
  const lines = lastModelLines(output);
  if (lines.length === 0) return undefined;
  const count = formula.variableCount;
  const model = modelOfBits(lines, count) ?? modelOfLiterals(lines, count, source);
  if (formula.isSatisfiedBy(model)) return model;
  throw new CompileError(`${source} gave a model that does not satisfy the clauses`);
}

/** A MaxSAT solver may print each better model that it finds, with an `o` line for its cost. */
function lastModelLines(output: string): string[] {
  const lines = output.split(/[\r\n]+/).map((line) => line.trim());
  const isValues = (line: string): boolean => /^v(\s|$)/.test(line);
  const end = lines.findLastIndex(isValues);
  if (end < 0) return lines.filter((line) => /^[-\d][-\s\d]*$/.test(line));
  const start = lines.findLastIndex((line, i) => i < end && /^[os]\s/.test(line));
  return lines
    .slice(start + 1)
    .filter(isValues)
    .map((line) => line.slice(1));
}

/** One 0 or 1 for each variable. No list of literals can be taken for that and mean otherwise. */
function modelOfBits(lines: readonly string[], count: number): Model | undefined {
  const rows = lines.map((line) => line.replace(/\s+/g, ''));
  const isRepeated = count > 1 && rows.every((row) => row.length === count);
  const bits = isRepeated ? rows.at(-1)! : rows.join('');
  if (bits.length !== count || /[^01]/.test(bits)) return undefined;
  return Uint8Array.from(`0${bits}`, Number);
}

/** As `-1 2`, or as the `-x1 x2` of pseudo-Boolean solvers. */
function modelOfLiterals(lines: readonly string[], count: number, source: string): Model {
  const model = new Uint8Array(count + 1);
  for (const line of lines) {
    for (const [word] of line.matchAll(/\S+/g)) {
      const [, sign, digits] = /^([-+~]?)x?(0|[1-9]\d*)$/.exec(word) ?? [];
      const variable = Number(digits);
      if (!(variable <= count)) {
        const found = /^[01]+$/.test(word)
          ? `${word.length} bits in its model, for ${count} variables`
          : `"${word.slice(0, 20)}" in its model, which is no literal`;
        throw new CompileError(`${source} has ${found}`);
      }
      if (variable > 0) model[variable] = sign === '-' || sign === '~' ? 0 : 1;
    }
  }
  return model;
}
