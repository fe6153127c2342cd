/**
 * The cache behind `schemec run`. It is asked before the compiler, or even the parser of options, is
 * loaded. So an entry is filed under the words of the command as they were typed, and holds while every
 * file that its build read, or looked for, is as it was.
 */
import { CacheFolder, digestOf, unlessRefused } from './cache-folder.js';

const fs = process.getBuiltinModule('node:fs');

/** The package build writes here a digest of the whole compiler. */
export const fingerprintUrl = new URL('../../bundle/fingerprint', import.meta.url);

export interface Runnable {
  readonly code: string;
  readonly path: string;
  readonly args: readonly string[];
}

export interface Built extends Runnable {
  readonly warnings?: { readonly plain: string; readonly coloured: string } | undefined;
}

/** There are no bytes if the file could not be read. */
export interface Reading {
  readonly path: string;
  readonly bytes: Uint8Array | undefined;
}

/** An entry is this as a line of JSON, and then the code. `args` are those among its words. */
interface Description extends Omit<Built, 'code'> {
  readonly inputs: readonly (readonly [path: string, digest: string])[];
}

const absent = '';

/** The words that follow `run`. Those at the end that are only the program's are no part of a key. */
class Words {
  /** Without the `--`. */
  readonly all: readonly string[];
  /** A key reaches past the last option, and then perhaps past its value and the file. */
  readonly keyLengths: readonly number[];

  constructor(typed: readonly string[]) {
    const end = typed.includes('--') ? typed.indexOf('--') : typed.length;
    this.all = typed.toSpliced(end, 1);
    const least = typed.slice(0, end).findLastIndex((word) => word.startsWith('-')) + 1;
    this.keyLengths = [least, least + 1, least + 2].filter((length) => length <= end);
  }

  key(length: number): string | undefined {
    return unlessRefused(() => {
      const compiler = [fs.readFileSync(fingerprintUrl, 'utf8'), process.version, process.arch];
      return JSON.stringify([compiler, process.cwd(), this.all.slice(0, length)]);
    });
  }
}

/** Gives `undefined` for a pipe or a device, which reading would use up. */
function presentDigest(path: string): string | undefined {
  const stats = unlessRefused(() => fs.statSync(path));
  if (stats === undefined || stats.isDirectory()) return absent;
  if (!stats.isFile() || path.startsWith('/dev/') || stats.size >= 2 ** 30) return undefined;
  return unlessRefused(() => digestOf(fs.readFileSync(path))) ?? absent;
}

function areUnchanged(inputs: Description['inputs']): boolean {
  return inputs.every(([path, digest]) => !path.includes('\0') && presentDigest(path) === digest);
}

export function findBuilt(typed: readonly string[]): Built | undefined {
  const folder = CacheFolder.named('run');
  if (folder === undefined) return undefined;
  const words = new Words(typed);
  for (const length of words.keyLengths) {
    const key = words.key(length);
    const entry = key === undefined ? undefined : folder.read(key);
    if (entry === undefined) continue;
    const end = entry.indexOf('\n');
    const { inputs, args, ...rest } = JSON.parse(entry.toString('utf8', 0, end)) as Description;
    if (!areUnchanged(inputs)) return undefined;
    const code = entry.toString('utf8', end + 1);
    return { ...rest, code, args: [...args, ...words.all.slice(length)] };
  }
  return undefined;
}

export function keepBuilt(typed: readonly string[], built: Built, read: readonly Reading[]): void {
  const folder = CacheFolder.named('run');
  if (folder === undefined) return;
  const words = new Words(typed);
  const length = words.keyLengths.find((each) => {
    const rest = words.all.slice(each);
    const first = built.args.length - rest.length;
    return rest.every((word, i) => word === built.args[first + i]);
  });
  const key = length === undefined ? undefined : words.key(length);
  const inputs = read.map(({ path, bytes }) => [path, bytes ? digestOf(bytes) : absent] as const);
  if (key === undefined || !areUnchanged(inputs)) return;
  const { code, ...rest } = built;
  const args = built.args.slice(0, built.args.length - (words.all.length - length!));
  const description: Description = { ...rest, args, inputs };
  folder.write(key, Buffer.from(`${JSON.stringify(description)}\n${code}`));
}
