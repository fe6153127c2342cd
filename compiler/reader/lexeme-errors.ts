/** Says why the grammar refused a lexeme, which is most often that it was meant for another reader. */
import { strayByte } from '../source/decode.js';
import { CompileError } from '../source/diagnostic.js';
import type { Position } from '../source/position.js';
import { schemeGrammar } from './grammar.generated.js';

const foreignLexemes: readonly (readonly [RegExp, string, string])[] = [
  [
    /^#lang$/,
    '#lang belongs to Racket',
    'only #lang sicp is taken: remove this line, or write (import (scheme base) …)',
  ],
  [
    /^#!key$/,
    'this marker of parameters belongs to Gambit and Chicken',
    'use case-lambda, or a dot before a rest parameter',
  ],
  [/^#!eof$/, '#!eof belongs to Chez Scheme and Chicken', 'write (eof-object)'],
  [/^#(\d+|nil|\{.*)$/, 'this literal belongs to Guile', 'build the value with a procedure'],
  [/^#(hash|rx|px|&)/, 'this literal belongs to Racket', 'build the value with a procedure'],
];

export function lexemeError(lexeme: string, at: Position): CompileError {
  const damaged = /\p{Cs}/u.exec(lexeme);
  if (damaged !== null) return encodingError(damaged[0], within(at, lexeme, damaged.index));

  for (const [pattern, message, advice] of foreignLexemes) {
    if (pattern.test(lexeme))
      return new CompileError(`${message}, not to R7RS`, at, [{ message: advice }]);
  }
  const shown = lexeme.length > 40 ? `${lexeme.slice(0, 40)}…` : lexeme;
  if (lexeme.startsWith('#\\')) return new CompileError(`unknown character ${shown}`, at);

  const reserved = /[{}\p{Cc}\u2018-\u201f\u200b]/u.exec(lexeme);
  if (reserved !== null) return characterError(reserved[0], within(at, lexeme, reserved.index));
  if (shown !== lexeme) return new CompileError(`cannot read ${shown}`, at);

  const match = schemeGrammar().match(lexeme, 'datum');
  const expected = match.failed() ? `: expected ${match.getExpectedText()}` : '';
  return new CompileError(`cannot read ${shown}${expected}`, at);
}

export function encodingError(codeUnit: string, at: Position): CompileError {
  const byte = strayByte(codeUnit.charCodeAt(0));
  if (byte === undefined) return new CompileError('this is half of a UTF-16 character', at);
  return new CompileError(`the byte 0x${byte.toString(16).toUpperCase()} is not UTF-8`, at, [
    { message: 'the file may be in Latin-1 or a Windows code page: save it as UTF-8' },
  ]);
}

function characterError(character: string, at: Position): CompileError {
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (character === '{' || character === '}') {
    return new CompileError('braces are reserved: use round or square brackets', at);
  }
  if (character >= '\u2018') {
    const straight = character <= '\u201b' ? "'" : '"';
    return new CompileError(`curly quote ${character} (${code}): write ${straight} instead`, at, [
      { message: 'word processors and PDF files put curly quotes in place of straight ones' },
    ]);
  }
  return new CompileError(`invisible character ${code}`, at);
}

/** The position of one character of a lexeme. */
function within(at: Position, lexeme: string, index: number): Position {
  const start = at.start + index;
  return { ...at, column: at.column + [...lexeme.slice(0, index)].length, start, end: start + 1 };
}
