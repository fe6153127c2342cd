/**
 * R6RS's versions. One version of a library is found, by its name alone, and an import that asks for
 * another is an error.
 */
import { complete, descend, type Recursion } from '../../recursion.js';
import { CompileError } from '../../source/diagnostic.js';
import { itemsOf, operandsOf } from '../../syntax/shapes.js';
import { headSpelling, type List, type Syntax } from '../../syntax/syntax.js';
import { libraryNameOf, versionIn } from '../library-names.js';

export type Version = readonly number[];

/** The version that a library's own name gives. */
export function declaredVersion(name: Syntax): Version {
  const version = versionIn(name);
  return version ? itemsOf(version, 'a version, such as (1 2)').map(subVersionOf) : [];
}

/** `reference` is the library's name as an import has it. */
export function requireVersion(reference: Syntax, version: Version): void {
  const wanted = versionIn(reference);
  if (wanted === undefined || complete(matches(wanted, version))) return;
  const actual = version.length > 0 ? `the version (${version.join(' ')})` : 'no version';
  const message = `(${libraryNameOf(reference)}) has ${actual}, which is not what this asks for`;
  throw new CompileError(message, wanted.at);
}

/** The subject is a whole version, or one of its numbers. */
function* matches(reference: Syntax, subject: Version | number): Recursion<boolean> {
  const keyword = headSpelling(reference);
  const form = reference as List;
  if (keyword === 'not') {
    return !(yield* descend(matches(operandsOf(form, 'reference', 1, 1)[0], subject)));
  }
  const answers: boolean[] = [];
  if (keyword === 'and' || keyword === 'or') {
    for (const part of operandsOf(form, 'reference …', 0)) {
      answers.push(yield* descend(matches(part, subject)));
    }
    return keyword === 'or' ? answers.includes(true) : !answers.includes(false);
  }
  if (typeof subject === 'number') {
    if (keyword !== '>=' && keyword !== '<=') return subject === subVersionOf(reference);
    const bound = subVersionOf(operandsOf(form, 'number', 1, 1)[0]);
    return keyword === '>=' ? subject >= bound : subject <= bound;
  }
  for (const [i, part] of itemsOf(reference, 'a version, such as (6) or ((>= 1) 2)').entries()) {
    answers.push((yield* descend(matches(part, subject[i] ?? 0))) && i < subject.length);
  }
  return !answers.includes(false);
}

function subVersionOf(syntax: Syntax): number {
  const value = syntax.kind === 'constant' ? syntax.value : undefined;
  if (typeof value === 'number' && value >= 0) return value;
  throw new CompileError('a version is made of whole numbers', syntax.at);
}
