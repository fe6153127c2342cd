/** Parsers for the values of command-line options. */
import { InvalidArgumentError } from 'commander';

export function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, 0 or more.');
}

export function positiveNumber(text: string): number {
  if (/^\d{1,15}$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a whole number, 1 or more.');
}

/** Node's timers hold no more than 24 days. */
export function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 1e6) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds, above 0 and up to 1000000.');
}

/** The compiler needs some of the heap too. */
export function megabytes(text: string): number {
  if (/^\d{1,7}$/.test(text) && Number(text) >= 64) return Number(text);
  throw new InvalidArgumentError('Give a number of megabytes, 64 or more.');
}

export function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to 65535.');
}

/** The `index`th of `count` parts, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export function shard(text: string): Shard {
  const [index, count] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give I/N with I from 1 to N, as in 2/4.');
}

/** For an option that may be repeated. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** For an option that takes `A,B` and may be repeated. */
export function commaList(text: string, earlier: readonly string[] = []): string[] {
  const items = text.split(',').map((item) => item.trim());
  return [...earlier, ...items.filter((item) => item !== '')];
}

/** For an option that takes `NAME=VALUE` and may be repeated. */
export function setting(text: string, earlier: object = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Give a name, then =, then a value.');
  return { ...earlier, [name]: value };
}
