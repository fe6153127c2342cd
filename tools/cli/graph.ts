/** `schemec graph`: a flow graph, the call graph or both in one, as DOT or SVG. */
import { controlFlow } from '../../index.js';
import type { Program } from '../../compiler/ir/program.js';
import { CallDrawing } from '../report/call-drawing.js';
import { Dot } from '../report/dot.js';
import { drawBlocks, edgeLegend } from '../report/flow-drawing.js';
import {
  isWritten,
  type Procedure,
  ProcedureFinder,
  type Remains,
  titleOf,
} from '../report/procedures.js';
import { type GraphStage, type Snapshot, stopAt } from '../report/stages.js';
import { UsageError } from '../../compiler/source/diagnostic.js';
import { nearestName } from '../../compiler/source/nearest-name.js';
import { formatPosition } from '../../compiler/source/position.js';
import type { CompileFlags } from './compile-options.js';
import { checkOutput, writeOutput } from './files.js';
import { openProgram } from './open-program.js';
import { printDiagnostics, printError } from './terminal.js';

interface GraphFlags extends CompileFlags {
  readonly kind: 'flow' | 'calls' | 'interprocedural';
  readonly function?: string;
  readonly stage?: GraphStage;
  readonly svg?: boolean;
  readonly output: string;
}

/** Graphviz needs minutes for more. */
const mostNodes = 2000;

export async function graph(path: string, flags: GraphFlags): Promise<void> {
  const { kind, stage = kind === 'flow' ? 'edges' : 'cps', output } = flags;
  const { source, options, inputs } = await openProgram(path, flags);
  let written: Procedure[] = [];
  const observe = (name: string, program: Program): void => {
    if (name === 'lower') written = program.lambdas.filter((lambda) => isWritten(program, lambda));
  };
  const { snapshot, diagnostics } = await stopAt(stage, source, { ...options, observe });
  printDiagnostics(diagnostics);
  if (snapshot === undefined) return void (process.exitCode = 1);
  checkOutput(output, inputs);

  const chosen =
    flags.function === undefined ? undefined : choose(flags.function, written, snapshot);
  const dot = kind === 'flow' ? drawFlow(snapshot, chosen) : drawCalls(snapshot, chosen, kind);
  writeOutput(output, flags.svg || /\.svg$/i.test(output) ? await layOut(dot) : String(dot));
}

function choose(wanted: string, written: readonly Procedure[], snapshot: Snapshot): Remains[] {
  const { program, context } = snapshot;
  const procedures = written.filter(
    ({ name, at }) => name === wanted || (at && formatPosition(at, context.filename) === wanted),
  );
  if (procedures.length === 0) {
    const nearest = nearestName(
      wanted,
      written.map(({ name }) => name),
    );
    const hint = nearest ? `did you mean "${nearest}"?` : 'give a name or LINE:COLUMN';
    throw new UsageError(`there is no procedure "${wanted}"; ${hint}`);
  }
  const finder = new ProcedureFinder(program);
  const remains = procedures.flatMap((procedure) => finder.remainsOf(procedure));
  if (remains.length === 0) {
    throw new UsageError(`nothing is left of ${wanted} at this stage; try --stage cps`);
  }
  for (const { lambda } of remains.filter(({ isAbsorbed }) => isAbsorbed)) {
    printError(`schemec: note: at this stage, ${wanted} is part of ${titleOf(lambda)}`);
  }
  return [...new Map(remains.map((each) => [each.lambda, each])).values()];
}

function drawFlow({ program, marks }: Snapshot, chosen: readonly Remains[] | undefined): Dot {
  const dot = new Dot(marks.size > 0 ? edgeLegend : []);
  const all = program.lambdas
    .filter((lambda) => isWritten(program, lambda))
    .map((lambda) => ({ lambda, blocks: [...lambda.blocks.values()] }));
  for (const { lambda, blocks } of chosen ?? all) {
    dot.cluster(`f${lambda.id}`, titleOf(lambda), () =>
      drawBlocks(dot, lambda, blocks, marks.get(lambda.id)),
    );
  }
  return dot;
}

function drawCalls(
  snapshot: Snapshot,
  chosen: readonly Remains[] | undefined,
  kind: GraphFlags['kind'],
): Dot {
  const { program, context, marks } = snapshot;
  const drawing = new CallDrawing(
    program,
    context.analysis(controlFlow),
    chosen?.map(({ lambda }) => lambda),
  );
  return kind === 'calls' ? drawing.callGraph() : drawing.interprocedural(marks);
}

async function layOut(dot: Dot): Promise<string> {
  if (dot.nodeCount > mostNodes) {
    throw new UsageError(
      `${dot.nodeCount} nodes are too many for SVG; choose a --function, or take the DOT`,
    );
  }
  const { instance } = await import('@viz-js/viz');
  return (await instance()).renderString(String(dot), { format: 'svg' });
}
