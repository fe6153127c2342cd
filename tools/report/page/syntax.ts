/** Just enough of Scheme's and JavaScript's lexemes to colour them. */
import type { Span } from './data.js';

export interface Paint extends Span {
  readonly look: string;
}

function lexemes(kinds: Record<string, RegExp>): RegExp {
  const groups = Object.entries(kinds).map(([look, { source }]) => `(?<${look}>${source})`);
  return new RegExp(groups.join('|'), 'g');
}

export const schemeKeyword =
  /define[\w-]*|(?:case-|named-)?lambda|let[\w*-]*|if|cond|case|else|when|unless|and|or|do|begin|set!|match[\w*-]*|import|export|library|guard|parameterize|syntax-(?:rules|case)|with-syntax|delay|cons-stream/;

export const schemeLexemes = lexemes({
  comment: /;.*|#\|[^]*?\|#|:\d+:\d+(?::\d+)?/,
  string: /"[^"\\]*(?:\\[^][^"\\]*)*"|#\\.\w*/,
  keyword: new RegExp(
    String.raw`(?<=\()(?:${schemeKeyword.source}|branch|jump|call|return|check)(?![^\s()])`,
  ),
  literal: /(?:#[tf]\w*|-?\d[\d./e]*|'[^\s()]+)(?![^\s()])/,
  name: /\|[^|\n]*\||[^\s()";]+/,
});

export const javaScriptLexemes = lexemes({
  comment: /\/\/.*|\/\*.*?\*\/|^\s*\/?\*.*/,
  string: /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'/,
  keyword:
    /(?:function|return|if|else|var|let|const|for|while|break|continue|switch|case|new|typeof|instanceof|class|throw)(?![\w$])/,
  literal: /(?:true|false|null|undefined|\d[\d.e]*n?)(?![\w$])/,
  name: /[\w$]+/,
});

export function paintsOf(text: string, pattern: RegExp): Paint[] {
  const paints: Paint[] = [];
  for (const { 0: lexeme, index: start, groups = {} } of text.matchAll(pattern)) {
    const look = Object.keys(groups).find((kind) => groups[kind] !== undefined) ?? 'name';
    if (look !== 'name') paints.push({ start, end: start + lexeme.length, look });
  }
  return paints;
}
