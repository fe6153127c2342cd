/** Builds HTML and SVG so that text stays text: whatever goes into a template is escaped. */
import { readFileSync } from 'node:fs';

export class Markup {
  constructor(private readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

type Piece = string | number | Markup | readonly Markup[];

/** XML cannot hold most control characters even as references, so they get their pictures. */
function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']|[^\t\n -\ufffd]/g, (character) => {
    const code = character.charCodeAt(0);
    return `&#${code < 32 ? 0x2400 + code : Math.min(code, 0xfffd)};`;
  });
}

export function markup(template: TemplateStringsArray, ...pieces: readonly Piece[]): Markup {
  const written = pieces.map((piece) => {
    if (typeof piece === 'string') return escapeMarkup(piece);
    return Array.isArray(piece) ? piece.join('\n') : piece;
  });
  return new Markup(String.raw({ raw: template }, ...written));
}

/** A whole page, which may load nothing. `styles` are names in the folder of that name. */
export function htmlPage(title: string, styles: readonly string[], body: Markup): string {
  const sheets = ['theme', ...styles].map((name) => {
    const url = new URL(`../../../tools/report/styles/${name}.css`, import.meta.url);
    return new Markup(readFileSync(url, 'utf8'));
  });
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'unsafe-inline' 'wasm-unsafe-eval' data: blob:">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${sheets}</style>
</head>
<body>
${body}
</body>
</html>
`.toString();
}
