/** The files that one build writes: the code, and beside it the source map and the types. */
import { basename, dirname } from 'node:path';
import { relativeUrl } from '../execution/file-system.js';
import type { CompileResult, SourceMap } from '../../compiler/options.js';

type Product = Pick<CompileResult, 'map' | 'types'> & { readonly code: string };

/** Each path with its text. The code comes last, so that whoever watches it finds the rest ready. */
export function outputsOf({ code, map, types }: Product, path: string): Map<string, string> {
  const outputs = new Map<string, string>();
  const isStream = path === '-' || path.startsWith('/dev/');
  let text = code.endsWith('\n') ? code : `${code}\n`;
  if (map !== undefined && isStream) {
    const data = Buffer.from(JSON.stringify(seenFrom('.', map))).toString('base64');
    text += `//# sourceMappingURL=data:application/json;base64,${data}\n`;
  } else if (map !== undefined) {
    const file = basename(path);
    outputs.set(`${path}.map`, `${JSON.stringify({ ...seenFrom(dirname(path), map), file })}\n`);
    text += `//# sourceMappingURL=${encodeURIComponent(file)}.map\n`;
  }
  if (types !== undefined && /\.m?js$/.test(path)) {
    outputs.set(path.replace(/\.(m?)js$/, '.d.$1ts'), types);
  }
  return outputs.set(path, text);
}

/** A map's sources are URLs relative to the map. */
function seenFrom(folder: string, map: SourceMap): SourceMap {
  return { ...map, sources: map.sources.map((path) => relativeUrl(folder, path)) };
}
