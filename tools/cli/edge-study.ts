/** `schemec edge-study`: repeats the edge-string paper's experiment on programs, and lays it out. */
import { basename } from 'node:path';
import { findPrograms } from '../execution/programs.js';
import { analyze, type EdgeStudy, type LengthStudy } from '../../index.js';
import type { CompileFlags } from './compile-options.js';
import { openProgram } from './open-program.js';
import { counted, formatTable, print, printDiagnostics, printJson, Progress } from './terminal.js';

type Studied = EdgeStudy & { readonly path: string };

export async function edgeStudy(
  paths: readonly string[],
  flags: CompileFlags & { json?: boolean },
): Promise<void> {
  const progress = new Progress();
  const programs: Studied[] = [];
  for (const { path } of findPrograms(paths)) {
    progress.show(path);
    const { source, options } = await openProgram(path, flags);
    const { answer, diagnostics } = await analyze('edge-study', source, options);
    progress.clear();
    if (answer !== undefined) {
      programs.push({ path, ...(answer.data as EdgeStudy) });
    } else {
      printDiagnostics(diagnostics);
      process.exitCode = 1;
    }
  }
  if (flags.json) printJson({ version: 1, programs });
  else if (programs.length > 0) print(formatStudies(programs));
}

function sum<Item>(items: readonly Item[], amountIn: (item: Item) => number): number {
  return items.reduce((total, item) => total + amountIn(item), 0);
}

function share(part: number, whole: number): string {
  return whole === 0 ? '' : `${Math.round((100 * part) / whole)}%`;
}

function formatStudies(programs: readonly Studied[]): string {
  const lengths = programs[0].lengths.map(({ k }) => k);
  const at = (studies: readonly Studied[], k: number): LengthStudy[] =>
    studies.map((study) => study.lengths[k]);
  const newShare = (runs: readonly LengthStudy[]): string =>
    share(
      sum(runs, (run) => run.uncovered),
      sum(runs, (run) => run.infeasible),
    );

  const counts = ['blocks', 'edges', 'branches', 'backEdges'] as const;
  const row = (name: string, studies: readonly Studied[]): string[] => [
    name,
    ...counts.map((count) => String(sum(studies, (study) => study[count]))),
    share(
      sum(studies, (study) => study.relevantEdges),
      sum(studies, (study) => study.edges),
    ),
    ...lengths.flatMap((k) => [
      String(sum(at(studies, k), (run) => run.infeasible)),
      ...(k > 0 ? [newShare(at(studies, k))] : []),
    ]),
  ];
  const shapes = formatTable([
    ['program', 'blocks', 'edges', 'branches', 'back', 'relevant'].concat(
      lengths.flatMap((k) => (k > 0 ? [`k=${k}`, 'new'] : ['k=0'])),
    ),
    ...programs.map((program) => row(basename(program.path, '.scm'), [program])),
    row('all', programs),
  ]);

  const kinds = ['list', 'type', 'equality', 'truth', 'number', 'other'];
  const findings = formatTable([
    ['k', 'ms', 'infeasible', 'new', 'mean distance', 'longest', ...kinds],
    ...lengths.map((k) => {
      const runs = at(programs, k);
      const [all, measured] = [
        sum(runs, (run) => run.infeasible),
        sum(runs, (run) => run.measured),
      ];
      return [
        String(k),
        sum(runs, (run) => run.milliseconds).toFixed(0),
        String(all),
        String(sum(runs, (run) => run.uncovered)),
        measured > 0 ? (sum(runs, (run) => run.totalDistance) / measured).toFixed(1) : '',
        measured > 0 ? String(Math.max(...runs.map((run) => run.longestDistance))) : '',
        ...kinds.map((kind) =>
          share(
            sum(runs, (run) => run.kinds[kind] ?? 0),
            all,
          ),
        ),
      ];
    }),
  ]);
  const total = (figure: keyof EdgeStudy['acrossCalls']): string =>
    sum(programs, (program) => program.acrossCalls[figure]).toFixed(0);
  const calls = formatTable([
    [
      'strings',
      'ms',
      'edges and checks settled',
      'calls',
      'summaries',
      'into callees',
      'out of them',
    ],
    ['within procedures', total('millisecondsWithin'), total('settledWithin'), '', '', '', ''],
    [
      'across calls too',
      ...(
        ['millisecondsAcross', 'settledAcross', 'calls', 'summaries', 'inward', 'outward'] as const
      ).map(total),
    ],
  ]);
  const [studied, leftOut] = [sum(programs, (p) => p.functions), sum(programs, (p) => p.leftOut)];
  const scope = `${counted(studied, 'function')} studied, and ${leftOut} left out as too costly.`;
  return [shapes, findings, calls, scope].join('\n\n');
}
