/**
 * Makes the page of `schemec report`. It compiles the program once while watching the IR, and stops
 * two more compilations early, so that the analyses that the page needs disturb no pass's timing.
 */
import { SourceMapConsumer } from 'source-map';
import { compile } from '../../index.js';
import type { Lambda } from '../../compiler/ir/graph.js';
import type { Program } from '../../compiler/ir/program.js';
import type { CompileOptions, CompileResult, SourceMap } from '../../compiler/options.js';
import { remember } from '../../compiler/remember.js';
import type { Diagnostic } from '../../compiler/source/diagnostic.js';
import { ChangeTracker, type DiffLine } from './changes.js';
import { findDeadCode } from './dead-code.js';
import { reportPage } from './document.js';
import type { Edit, PageData, Stage } from './page/data.js';
import { lineStarts } from './page/lines.js';
import { drawProcedures } from './procedure-drawings.js';
import { isWritten, titleOf } from './procedures.js';
import { findSites } from './sites.js';
import { type Snapshot, stopAt } from './stages.js';

/** `html` is missing after an error. `flags` are shown in the heading. */
export async function makeReport(
  source: string,
  options: CompileOptions & { filename: string },
  flags: string,
): Promise<{ html?: string; diagnostics: readonly Diagnostic[] }> {
  const history = new History();
  const result = await compile(source, { ...options, sourceMap: true, observe: history.observe });
  const { code, map, remarks, diagnostics } = result;
  if (code === undefined || map === undefined || !history.program) return { diagnostics };

  const snapshots: Snapshot[] = [];
  for (const stage of ['cps', 'edges'] as const) {
    const stopped = await stopAt(stage, source, options);
    if (stopped.snapshot === undefined) return stopped;
    snapshots.push(stopped.snapshot);
  }
  const [written, analysed] = snapshots;
  const optimized = { program: history.program, marks: new Map() };
  const firstPruning = remarks.findIndex(({ pass }) => pass === 'edge-strings');
  const data: PageData = {
    source,
    code,
    programLine: Math.max(code.split('\n').indexOf('// The program'), 0),
    links: await linksOf(map, source, options.filename),
    sites: findSites(written, remarks),
    deadCode: findDeadCode(
      analysed,
      source,
      firstPruning < 0 ? remarks : remarks.slice(0, firstPruning),
    ),
    procedures: drawProcedures([written, analysed, optimized], options.filename),
    ...history.summary(result),
  };
  return { html: reportPage(options.filename, flags, data), diagnostics };
}

class History {
  program: Program | undefined;
  private readonly tracker = new ChangeTracker();
  private readonly places = new Map<Lambda, number>();
  private readonly steps: Pick<Stage, 'name' | 'changes'>[] = [];

  readonly observe = (name: string, program: Program): void => {
    this.program = program;
    const changes = this.tracker.advance(program).map(({ lambda, lines }) => {
      const place = remember(this.places, lambda, () => this.places.size);
      return [place, editsOf(lines)] as const;
    });
    this.steps.push({ name, changes });
  };

  summary({ stats }: CompileResult): Pick<PageData, 'lambdas' | 'stages'> {
    const { program, steps } = this;
    let next = 0;
    return {
      lambdas: [...this.places.keys()].map((lambda) => ({
        title: titleOf(lambda),
        isWritten: program !== undefined && isWritten(program, lambda),
      })),
      stages: stats.map((stage) =>
        stage.name === steps[next]?.name ? { ...stage, ...steps[next++] } : stage,
      ),
    };
  }
}

function editsOf(lines: readonly DiffLine[]): Edit[] {
  const edits: Edit[] = [];
  for (const line of lines) {
    const last = edits.at(-1);
    const step = line[0] === ' ' ? 1 : -1;
    if (line[0] === '+') edits.push(line.slice(1));
    else if (typeof last === 'number' && last * step > 0) edits[edits.length - 1] = last + step;
    else edits.push(step);
  }
  return edits;
}

function linksOf(map: SourceMap, source: string, filename: string): Promise<PageData['links']> {
  const starts = lineStarts(source);
  // The consumer would normalize paths as URLs, so the files go by their numbers.
  const numbered = { ...map, file: '', sources: map.sources.map((_, i) => String(i)) };
  const home = String(map.sources.indexOf(filename));
  return SourceMapConsumer.with(numbered, null, (consumer) => {
    const links: [number, number][] = [];
    consumer.eachMapping(({ source: file, generatedLine, originalLine, originalColumn }) => {
      if (file === home) links.push([generatedLine - 1, starts[originalLine - 1] + originalColumn]);
    });
    return links;
  });
}
