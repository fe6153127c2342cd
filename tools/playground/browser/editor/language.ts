/** Scheme for CodeMirror: its lexemes, in the colours of the report, and its indentation. */
import {
  HighlightStyle,
  indentService,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from '@codemirror/language';
import { tags } from '@lezer/highlight';
import { schemeKeyword } from '../../../report/page/syntax.js';
import { indentationAt } from './forms.js';

interface State {
  inString: boolean;
  commentDepth: number;
  /** The last lexeme was an opening bracket. */
  atHead: boolean;
}

const keyword = new RegExp(`^(?:${schemeKeyword.source})$`);
const literal = /^(?:'|#[tfxbode]|[+-]?\.?\d[\d./e+i-]*$)/i;

function blockComment(stream: StringStream, state: State): string {
  while (state.commentDepth > 0 && !stream.eol()) {
    if (stream.match('|#')) state.commentDepth--;
    else if (stream.match('#|')) state.commentDepth++;
    else stream.next();
  }
  return 'comment';
}

function restOfString(stream: StringStream, state: State): string {
  stream.match(/^(?:[^"\\]|\\.?)*/);
  state.inString = stream.eat('"') === undefined;
  return 'string';
}

function token(stream: StringStream, state: State): string | null {
  if (state.commentDepth > 0) return blockComment(stream, state);
  if (state.inString) return restOfString(stream, state);
  if (stream.eatSpace()) return null;
  const { atHead } = state;
  state.atHead = Boolean(stream.match(/^[([]/));
  if (state.atHead || stream.match(/^[)\]]/)) return 'bracket';
  if (stream.match(/^;.*|^#;/)) return 'comment';
  if (stream.match('#|')) return blockComment(stream, Object.assign(state, { commentDepth: 1 }));
  if (stream.eat('"')) return restOfString(stream, state);
  if (stream.match(/^#\\.[^\s()[\]";]*/)) return 'string';
  if (!stream.match(/^(?:\|[^|]*\||[^\s()[\]";])+/)) stream.next();
  const word = stream.current();
  if (atHead && keyword.test(word)) return 'keyword';
  return literal.test(word) ? 'literal' : 'variableName';
}

export const scheme = [
  StreamLanguage.define<State>({
    startState: () => ({ inString: false, commentDepth: 0, atHead: false }),
    token,
    languageData: { commentTokens: { line: ';;' }, wordChars: '!$%&*+-./:<=>?@^_~' },
  }),
  syntaxHighlighting(
    HighlightStyle.define(
      (['comment', 'string', 'keyword', 'literal', 'bracket'] as const).map((look) => ({
        tag: tags[look],
        class: look,
      })),
    ),
  ),
  indentService.of((context, offset) => {
    // When lines are indented together, those above have not moved yet.
    const { doc } = context.state;
    const lines = doc.sliceString(0, offset).split('\n');
    const moved = lines.map((line, i) =>
      i === lines.length - 1
        ? line
        : ' '.repeat(context.lineIndent(doc.line(i + 1).from)) + line.trimStart(),
    );
    const text = `${moved.join('\n')}\n`;
    return indentationAt(text, text.length);
  }),
];
