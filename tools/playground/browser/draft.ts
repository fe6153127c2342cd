/** All that a reader has set up, and its two stored forms: in the browser, and in a link. */
import type { Options } from '../protocol.js';

export interface Draft {
  readonly source: string;
  readonly input: string;
  readonly options: Options;
  /** What `options` are compared with. */
  readonly baseline: Options;
  /** The title of the view that is open. */
  readonly view: string;
}

export const cfaKinds = '0cfa 1cfa 2cfa 3cfa sat maxsat bdd unify rta arity'.split(' ');
export const longestEdgeString = 8;

export const usualOptions: Options = { level: 2, cfa: '0cfa', edgeK: 2, enable: [], disable: [] };

const version = 1;
const storageKey = 'schemec-playground';
/** In characters. A short link can unpack to far more than a page can hold. */
const longestDraft = 4_000_000;

/** Anyone can write a link, so only what makes sense is taken from it. */
export function draftFrom(data: unknown): Draft {
  const { source, input, options, baseline, view } = Object(data) as Record<string, unknown>;
  if (typeof source !== 'string') throw new Error('it holds no program');
  return {
    source,
    input: typeof input === 'string' ? input : '',
    options: optionsFrom(options),
    baseline: optionsFrom(baseline ?? { level: 0 }),
    view: typeof view === 'string' ? view : 'JavaScript',
  };
}

function optionsFrom(data: unknown): Options {
  const given = Object(data) as Record<string, unknown>;
  const oneOf = <Key extends 'level' | 'cfa' | 'edgeK'>(
    key: Key,
    values: Options[Key][],
  ): Options[Key] => values.find((value) => value === given[key]) ?? usualOptions[key];
  const passesIn = (list: unknown): string[] =>
    builtInPasses
      .map(({ name }) => name)
      .filter((name) => Array.isArray(list) && list.includes(name));
  return {
    level: oneOf('level', [0, 1, 2, 3]),
    cfa: oneOf('cfa', cfaKinds),
    edgeK: oneOf('edgeK', [...Array(longestEdgeString + 1).keys()]),
    enable: passesIn(given.enable),
    disable: passesIn(given.disable),
  };
}

export async function fragmentOf(draft: Draft): Promise<string> {
  const json = new Blob([JSON.stringify(draft)]).stream();
  const packed = await new Response(
    json.pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  const text = btoa(
    Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''),
  );
  return `#v${version}/${text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Rejects with the reason why it cannot be read. */
export async function draftInFragment(fragment: string): Promise<Draft> {
  const [, written, text = ''] = /^#v(\d+)\/(.*)$/.exec(fragment) ?? [];
  if (Number(written) > version) throw new Error('it was made by a later version of schemec');
  let json = '';
  try {
    const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
    const reader = new Blob([Uint8Array.from(binary, (unit) => unit.charCodeAt(0))])
      .stream()
      .pipeThrough(new DecompressionStream('deflate'))
      .pipeThrough(new TextDecoderStream())
      .getReader();
    for (let piece; json.length <= longestDraft && !(piece = await reader.read()).done;) {
      json += piece.value;
    }
    return draftFrom(JSON.parse(json));
  } catch {
    throw new Error(json.length > longestDraft ? 'it is too large' : 'it is damaged or cut short');
  }
}

/** A browser may refuse storage, and the page then does without. */
export function store(key: string, value: unknown): void {
  try {
    localStorage.setItem(`${storageKey}:${key}`, JSON.stringify({ version, value }));
  } catch {
    // The link in the address bar still holds the draft.
  }
}

export function recall<Value>(key: string, read: (value: unknown) => Value): Value | undefined {
  try {
    return read(JSON.parse(localStorage.getItem(`${storageKey}:${key}`) ?? '').value);
  } catch {
    return undefined;
  }
}
