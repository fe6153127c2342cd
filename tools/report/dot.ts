/** Writes Graphviz's DOT language, so that names and strings stay text. */

/** An array is a label whose lines are flush left. */
export type Attributes = Readonly<Record<string, string | number | readonly string[] | undefined>>;

const longestLine = 56;

/** Graphviz reads backslash escapes and HTML entities even within quotes. */
function escape(text: string): string {
  if (!/[^ -\ufffd]|["\\&]/.test(text)) return text;
  return text
    .replace(/[^ -\ufffd]/g, (odd) =>
      String.fromCharCode(Math.min(0x2400 + odd.charCodeAt(0), 0xfffd)),
    )
    .replace(/["\\]/g, '\\$&')
    .replace(/&(?=#?\w+;)/g, '&amp;');
}

function shorten(line: string): string {
  if (line.length <= longestLine) return line;
  const characters = [...line];
  return characters.length > longestLine
    ? `${characters.slice(0, longestLine - 1).join('')}…`
    : line;
}

function list(attributes: Attributes): string {
  let written = '';
  for (const name in attributes) {
    const value = attributes[name];
    if (value === undefined) continue;
    const text =
      typeof value === 'object'
        ? value.map((line) => `${escape(shorten(line))}\\l`).join('')
        : escape(String(value));
    written += `${written === '' ? '' : ', '}${name}="${text}"`;
  }
  return written === '' ? '' : ` [${written}]`;
}

export const colours = {
  ink: '#1f2430',
  quiet: '#6b7380',
  border: '#a9b0bb',
  fill: '#f6f7f9',
  bad: '#c0262d',
  good: '#11753d',
  accent: '#1d5fd1',
  unusual: '#7a3bb8',
};

const font = { fontname: 'Courier', fontsize: 11, fontcolor: colours.ink };
const box = { shape: 'box', style: 'rounded,filled', height: 0.3, margin: '0.12,0.06' };
const defaults = [
  `node${list({ ...font, ...box, color: colours.border, fillcolor: colours.fill })};`,
  `edge${list({ ...font, fontsize: 10, color: colours.quiet, arrowsize: 0.7 })};`,
];

/** Nodes are known by names that the caller makes up of letters and digits. */
export class Dot {
  nodeCount = 0;
  private readonly lines: string[] = [];
  private readonly edges = new Set<string>();

  constructor(private readonly caption: readonly string[] = []) {}

  node(id: string, attributes: Attributes): void {
    this.nodeCount++;
    this.lines.push(`${id}${list(attributes)};`);
  }

  edge(from: string, to: string, attributes: Attributes = {}): void {
    this.edges.add(`${from} -> ${to}${list(attributes)};`);
  }

  /** Puts a frame around the nodes that `draw` makes. */
  cluster(id: string, title: string, draw: () => void): void {
    const start = this.lines.length;
    draw();
    const frame = { label: title, labelloc: 't', style: 'rounded', color: colours.border };
    const inside = [`graph${list(frame)};`, ...this.lines.splice(start)];
    this.lines.push(`subgraph cluster_${id} {`);
    for (const line of inside) this.lines.push(`  ${line}`);
    this.lines.push('}');
  }

  toString(): string {
    const label = this.caption.length > 0 ? this.caption : undefined;
    const lines = [
      `graph${list({ ...font, label, labeljust: 'l', nodesep: 0.25, ranksep: 0.25 })};`,
      ...defaults,
      ...this.lines,
      ...this.edges,
    ];
    return `digraph program {\n  ${lines.join('\n  ')}\n}\n`;
  }
}
