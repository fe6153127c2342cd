/**
 * Draws a lambda's blocks and edges. As in Figure 3 of Navabi, Kidd and Jagannathan, relevant edges
 * are bold and the others dashed, and an infeasible edge carries the strings that rule it out.
 */
import type { Block, Label, Lambda, Term } from '../../compiler/ir/graph.js';
import { blockNames, termPrinter } from '../../compiler/ir/print.js';
import { successorsOf } from '../../compiler/ir/terms.js';
import { remember } from '../../compiler/remember.js';
import { type Attributes, colours, type Dot } from './dot.js';

/** What `analyze edges` says of one lambda. An edge is named as in `b3>b6`. */
export interface EdgeMarks {
  readonly id: number;
  readonly relevant: readonly string[];
  readonly infeasible: readonly { readonly string: readonly string[]; readonly edge: string }[];
  readonly acrossCalls: readonly CallMark[];
  readonly unreachableBlocks: readonly string[];
  readonly threads: readonly { readonly edge: string; readonly to: string }[];
}

interface CallMark {
  readonly call: string;
  readonly callee: string;
  readonly returning?: string;
  readonly edge: string;
}

export const edgeLegend = [
  'bold: relevant edge    dashed: implied edge',
  'red: infeasible after the edge strings shown',
  'green: thread          grey: unreachable',
];

const mostStatements = 12;
const mostStrings = 3;

export function nodeOf({ label }: Pick<Block, 'label'>): string {
  return `n${label}`;
}

function abridge(lines: readonly string[], most: number): readonly string[] {
  if (lines.length <= most + 1) return lines;
  return [...lines.slice(0, most), `… ${lines.length - most} more`];
}

/** A lambda's blocks as text. Many procedures may have been inlined into one, so this is kept for each. */
export class BlockTexts {
  readonly names: ReadonlyMap<Label, string>;
  private readonly printer: ReturnType<typeof termPrinter>;
  private readonly texts = new Map<Block, readonly string[]>();

  constructor(lambda: Lambda) {
    this.names = blockNames(lambda);
    this.printer = termPrinter(lambda);
  }

  of(block: Block): readonly string[] {
    return remember(this.texts, block, () => {
      const { label, parameters, statements, exit } = block;
      const line = (block.at ?? statements[0]?.at ?? exit.at)?.line;
      const heading = `${this.names.get(label)}(${parameters.map(this.printer.variable).join(' ')})`;
      return [
        line === undefined ? heading : `${heading}  ; line ${line}`,
        ...abridge(
          statements.map((statement) => this.print(statement)),
          mostStatements,
        ),
        this.print(exit),
      ];
    });
  }

  /** What is known of the operands would crowd out the operands themselves. */
  private print(term: Term): string {
    return this.printer.term('known' in term && term.known ? { ...term, known: undefined } : term);
  }
}

/** Edges to blocks that are not among `blocks` are left out. */
export function drawBlocks(
  dot: Dot,
  lambda: Lambda,
  blocks: readonly Block[],
  marks?: EdgeMarks,
  texts = new BlockTexts(lambda),
): void {
  const { names } = texts;
  const shown = new Map(blocks.map((block) => [names.get(block.label) as string, block]));
  const dead = new Set(marks?.unreachableBlocks);

  for (const [name, block] of shown) {
    const { exit } = block;
    const grey = { class: 'dead', style: 'rounded,dashed', fontcolor: colours.quiet };
    dot.node(nodeOf(block), { label: texts.of(block), ...(dead.has(name) && grey) });

    successorsOf(exit).forEach((target, slot) => {
      if (!shown.has(names.get(target) as string)) return;
      const answer = exit.kind === 'branch' ? [[' yes', ' no'][slot]] : [];
      const look = marks ? edgeLook(`${name}>${names.get(target)}`, answer, marks) : {};
      dot.edge(nodeOf(block), nodeOf({ label: target }), { label: answer[0], ...look });
    });
  }

  for (const { edge, to } of marks?.threads ?? []) {
    const [source, target] = [edge.split('>')[0], to].map((name) => shown.get(name));
    if (source === undefined || target === undefined) continue;
    const green = { class: 'thread', color: colours.good, fontcolor: colours.good, penwidth: 1.5 };
    dot.edge(nodeOf(source), nodeOf(target), { ...green, label: ` threads ${edge}` });
  }
}

function edgeLook(name: string, answer: readonly string[], marks: EdgeMarks): Attributes {
  const weight = marks.relevant.includes(name)
    ? { class: 'relevant', penwidth: 2.4, color: colours.ink }
    : { style: 'dashed' };
  const strings = marks.infeasible
    .filter(({ edge }) => edge === name)
    .map(({ string }) => (string.length === 0 ? 'on any path' : `after [${string.join(' ')}]`));
  for (const { call, callee, returning, edge } of marks.acrossCalls) {
    if (edge !== name) continue;
    strings.push(
      returning === undefined ? `when called from ${call}` : `after ${callee} returns ${returning}`,
    );
  }
  if (strings.length === 0) return weight;
  const label = [
    `${answer.join('')}: infeasible`,
    ...abridge(strings, mostStrings).map((line) => ` ${line}`),
  ];
  return { ...weight, class: 'infeasible', color: colours.bad, fontcolor: colours.bad, label };
}
