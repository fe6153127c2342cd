/** The compiler, as the playground's page sees it. All that it takes and gives is plain data. */
import { printCore } from '../../compiler/expander/print.js';
import type { CompileResult } from '../../compiler/options.js';
import type { Diagnostic } from '../../compiler/source/diagnostic.js';
import { formatDiagnostic } from '../../compiler/source/format.js';
import { compile } from '../../index.js';
import { diffLines } from '../report/diff-lines.js';
import { findFlows } from '../report/flows.js';
import type { Link, PageData } from '../report/page/data.js';
import { linesOf } from '../report/page/lines.js';
import { type AsWritten, programLineOf, study } from '../report/study.js';
import { filename, type Findings, type Problem, type Service, type Sizes } from './protocol.js';
import { vocabularyOf } from './vocabulary.js';

/** A Worker cannot tell when its heap is nearly full, so an endless recursion must be caught sooner. */
const maxDepth = 5_000_000;

const always = {
  filename,
  maxDepth,
  format: 'script',
  host: { readFile: () => undefined },
} as const;

export const service: Service = {
  async study(source, options) {
    let written: Omit<Findings, keyof PageData> | undefined;
    const { data, diagnostics } = await study(source, { ...options, ...always }, (asWritten) => {
      written = describe(asWritten);
    });
    const problems = diagnostics.map(problemOf);
    return data && written ? { findings: { ...data, ...written }, problems } : { problems };
  },

  async check(source) {
    const { diagnostics } = await compile(source, { ...always, inspect: true, emit: 'ast' });
    return diagnostics.map(problemOf);
  },

  async build(source, options, count) {
    const { code, diagnostics } = await compile(source, { ...options, ...always, count });
    return { code, problems: diagnostics.map(problemOf) };
  },

  async compare(source, ...both) {
    const results: CompileResult[] = [];
    for (const options of both) results.push(await compile(source, { ...options, ...always }));
    if (results.some(({ code }) => code === undefined)) return undefined;
    const [first, second] = results.map(programOf);
    return { sizes: results.map(sizesOf), diff: diffLines(first, second) };
  },

  vocabulary: async (source) => vocabularyOf(source),
};

function describe(written: AsWritten): Omit<Findings, keyof PageData> {
  const links: Link[] = [];
  const text = printCore(written.core, (line, column, at) => links.push([line, at.start, column]));
  const flows = findFlows(written, filename);
  return { expansion: { text, links }, flows, analysis: written.flow.name };
}

function problemOf(diagnostic: Diagnostic): Problem {
  const { severity, at, notes = [] } = diagnostic;
  const placed = notes.map((note) => `${note.at ? `line ${note.at.line}: ` : ''}${note.message}`);
  const message = [diagnostic.message, ...placed].join('\n');
  const { start, end } = at?.file.path === filename ? at : { start: 0, end: 0 };
  return { severity, message, start, end, text: formatDiagnostic(diagnostic) };
}

function programOf({ code = '' }: CompileResult): string[] {
  return linesOf(code).slice(programLineOf(code) + 1);
}

function sizesOf(result: CompileResult): Sizes {
  const sum = (key: 'applied' | 'milliseconds'): number =>
    result.stats.reduce((total, stage) => total + stage[key], 0);
  return {
    transformations: sum('applied'),
    terms: result.stats.findLast(({ size }) => size !== undefined)?.size ?? 0,
    lines: programOf(result).length,
    milliseconds: sum('milliseconds'),
  };
}
