/** The printer's mappings as a standard source map, with the Scheme sources inside it. */
import type { SourceMap } from '../options.js';
import type { Position } from '../source/position.js';
import { remember } from '../remember.js';
import type { Mapping } from './printer.js';
import { SourceMapGenerator } from './source-map.generated.js';

export function sourceMapOf(mappings: readonly Mapping[]): SourceMap {
  const generator = new SourceMapGenerator({ skipValidation: true });
  const columns = new Map<Position, number>();
  const files = new Map<string, string>();
  for (const { line, column, at, original } of mappings) {
    if (at !== undefined) files.set(at.file.path, at.file.text);
    // The package's typings do not allow for a mapping to nowhere, though the format does.
    const origin = at && {
      source: at.file.path,
      original: { line: at.line, column: remember(columns, at, () => columnInUnits(at)) },
      name: original,
    };
    generator.addMapping({ generated: { line, column }, ...origin! });
  }
  const { sources, names, mappings: encoded } = generator.toJSON();
  const sourcesContent = sources.map((path) => files.get(path)!);
  return { version: 3, sources, sourcesContent, names, mappings: encoded };
}

/** A position counts code points from 1, and a source map counts UTF-16 units from 0. */
function columnInUnits({ file, start, column }: Position): number {
  let lineStart = start;
  for (let left = column - 1; left > 0; left--) {
    lineStart -= (file.text.codePointAt(lineStart - 2) ?? 0) > 0xffff ? 2 : 1;
  }
  return start - lineStart;
}
