/** Where R6RS spells a value otherwise than R7RS does. */
import { spellChar, spellSymbol } from './notation.js';
import { replaceCharacters } from './pieces.js';

interface Sink {
  putText(text: string): void;
}

/** What is written through it comes out as R6RS reads it. */
export class R6rsSink implements Sink {
  constructor(private readonly inner: Sink) {}

  putText(text: string): void {
    this.inner.putText(text);
  }
}

export function spellCharAsR6rs(code: number): string {
  return code === 0 ? '#\\nul' : code === 27 ? '#\\esc' : spellChar(code);
}

/** There are no bars, so what would need them is escaped. The empty name has no other spelling. */
export function spellSymbolAsR6rs(name: string): string {
  const plain = spellSymbol(name);
  if (plain === name || name === '') return plain;
  const escape = (character: string): string => `\\x${character.charCodeAt(0).toString(16)};`;
  const special = /[^\w!$%&*/:<=>?^~+\-.@\xa1-\uffff]|[\s\u2018-\u201f\u200b]/g;
  const opening = /^[\d+\-.]/.test(name) ? 1 : 0;
  return (opening ? escape(name) : '') + replaceCharacters(name.slice(opening), special, escape);
}
