/**
 * Warns of a clause that can never be taken. Each procedure is analysed by itself, with no inlining
 * and nothing known of its callers, so a clause is dead only by what it and its callees have tested.
 */
import {
  operandsOf,
  remember,
  type AnalysisContext,
  type Inspection,
  type Lambda,
  type Note,
  type Operand,
  type Position,
  type Program,
  type SourceFile,
  type Vertex,
  type Warning,
} from '../../../compiler/pass-api.js';
import { closureBindings } from '../../analyses/cfa/control-flow.js';
import { callEdges } from '../../transforms/call-edges.js';
import { contifyLocally } from '../../transforms/contify.js';
import { factsInto, PathAnalysis, type Analysed } from '../../analyses/edge-strings/analysis.js';
import { soleValue } from '../../analyses/edge-strings/description.js';
import { bySourceOrder } from '../../transforms/positions.js';
import { Blame } from './blame.js';
import { contains, findConditionals, type Clause, type Conditional, type Span } from './clauses.js';

export const deadClauses: Inspection = {
  name: 'dead-clauses',
  prepare: [contifyLocally, callEdges],
  find: (program, context) => new DeadClauses(program, context).warnings(),
};

/** A position that some term of a block has. */
interface Mention {
  readonly start: number;
  readonly analysed: Analysed;
  readonly vertex: Vertex;
  readonly isLive: boolean;
}

function positionsIn({ node: { statements, exit } }: Vertex): Position[] {
  return [...statements, exit].flatMap(({ at }) => at ?? []);
}

class DeadClauses {
  private readonly mentions = new Map<SourceFile, Mention[]>();
  private readonly forms = new Map<SourceFile, Conditional[]>();
  private readonly blame: Blame;

  constructor(program: Program, context: AnalysisContext) {
    this.blame = new Blame(context.settings);
    const analysis = new PathAnalysis(program, context);
    const all = analysis.lambdas
      .filter((lambda) => lambda.terms().some(({ at }) => at !== undefined))
      .map((lambda) => analysis.analyse(lambda));
    const unused = findUnusedLambdas(program, all);
    for (const analysed of all) {
      for (const vertex of analysed.graph.vertices) {
        const isLive = !unused.has(analysed.lambda) && analysed.solution.into(vertex) !== undefined;
        for (const { file, start } of positionsIn(vertex))
          remember(this.mentions, file, () => []).push({ start, analysed, vertex, isLive });
      }
    }
    for (const mentions of this.mentions.values()) mentions.sort((a, b) => a.start - b.start);
  }

  warnings(): Warning[] {
    return [...this.mentions]
      .filter(([, mentions]) => mentions.some(({ isLive }) => !isLive))
      .flatMap(([file]) => this.formsIn(file))
      .flatMap((form) => form.clauses.flatMap((clause) => this.examine(form, clause) ?? []))
      .sort(bySourceOrder);
  }

  private formsIn(file: SourceFile): Conditional[] {
    return remember(this.forms, file, () => findConditionals(file));
  }

  private within(file: SourceFile, { start, end }: Span): Mention[] {
    const mentions = this.mentions.get(file) ?? [];
    const firstFrom = (offset: number): number => {
      let low = 0;
      for (let high = mentions.length; low < high;) {
        const middle = (low + high) >> 1;
        if (mentions[middle].start < offset) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return mentions.slice(firstFrom(start), firstFrom(end));
  }

  private examine(form: Conditional, clause: Clause): Warning | undefined {
    const body = clause.isDefault ? [] : this.within(form.at.file, clause.body);
    if (body.length === 0 || body.some(({ isLive }) => isLive)) return undefined;
    const notes = this.explain(form, clause, body);
    const message = `this clause of ${form.keyword} can never be taken`;
    const claim = { kind: 'dead', within: { ...clause.body, file: form.at.file } } as const;
    return notes && { severity: 'warning', message, at: clause.at, notes, claim };
  }

  /** `undefined` if the cause lies outside the form, or is a constant that was set on purpose. */
  private explain(form: Conditional, clause: Clause, body: Mention[]): Note[] | undefined {
    const ruledOut = body.filter(({ analysed, vertex }) => !analysed.solution.into(vertex));
    if (ruledOut.length === 0) return this.shadowing(form, clause);
    const { analysed } = ruledOut[0];
    const dead = ruledOut.filter((each) => each.analysed === analysed).map(({ vertex }) => vertex);

    const deciding = new Set<Vertex>();
    const unreached = new Set(dead);
    for (const vertex of unreached) {
      for (const from of vertex.predecessors)
        (analysed.solution.into(from) ? deciding : unreached).add(from);
    }
    const own = [...deciding].filter(
      ({ node: { exit } }) => exit.kind === 'branch' && contains(form.at, exit.at),
    );
    if (own.length === 0 || this.testsOnlyConstants(analysed, own)) return undefined;
    const blamed = this.blame.testsAgainst(analysed, dead) ?? [];
    const tests = own.some((test) => blamed.includes(test)) ? blamed : [...blamed, ...own];
    const places = tests.flatMap((vertex) => this.placeOfTest(vertex) ?? []);
    return [...new Map(places.map((at) => [at.start, at])).values()]
      .map((at) => ({
        message: contains(clause.at, at) ? 'this cannot hold here' : 'this test rules it out',
        at,
      }))
      .sort(bySourceOrder);
  }

  /** A matcher never even tries the clauses after one that cannot fail. */
  private shadowing(form: Conditional, clause: Clause): Note[] | undefined {
    const taken = form.clauses
      .slice(0, form.clauses.indexOf(clause))
      .findLast(({ body }) => this.within(form.at.file, body).some(({ isLive }) => isLive));
    return taken && [{ message: 'this pattern matches everything', at: taken.head }];
  }

  private testsOnlyConstants(analysed: Analysed, tests: readonly Vertex[]): boolean {
    const { problem, graph } = analysed;
    const blind = { ...analysed, solution: this.blame.solveHeeding(analysed, new Set()) };
    const literals = new Set<Operand>();
    const isLiteral = (arg: Operand): boolean => arg.kind !== 'variable' || literals.has(arg);
    for (const statement of graph.vertices.flatMap(({ node }) => node.statements))
      if (statement.kind === 'copy' && isLiteral(statement.args[0])) literals.add(statement.result);
    return tests.some((vertex) => {
      const paths = factsInto(blind, vertex).flatMap(
        (facts) => problem.through(vertex, facts) ?? [],
      );
      return vertex.node.exit.args.every((arg) => {
        const values = new Set(paths.map((facts) => soleValue(problem.describe(arg, facts))));
        return isLiteral(arg) || (values.size === 1 && !values.has(undefined));
      });
    });
  }

  /** A matcher's test is shown as its pattern: that of the first clause which it can lead to. */
  private placeOfTest(test: Vertex): Position | undefined {
    const { at } = test.node.exit;
    if (at?.macro === undefined) return at;
    const form = this.formsIn(at.file).find((candidate) => candidate.at.start === at.start);
    if (form === undefined) return at;
    const after = new Set([test]);
    for (const vertex of after)
      for (const to of vertex.successors) if (to.index > vertex.index) after.add(to);
    const positions = [...after].flatMap(positionsIn).filter(({ file }) => file === at.file);
    const leadsTo = ({ body }: Clause): boolean => positions.some((other) => contains(body, other));
    return form.clauses.find(leadsTo)?.head ?? at;
  }
}

/** Those whose closures only dead code makes, or that a macro made and nothing live mentions. */
function findUnusedLambdas(program: Program, all: readonly Analysed[]): Set<Lambda> {
  const bindings = closureBindings(program.lambdas);
  const unused = new Set(bindings.values());
  const solutions = new Map(all.map((analysed) => [analysed.lambda, analysed]));
  const used = new Set(program.lambdas.filter((lambda) => !unused.has(lambda)));
  for (const lambda of used) {
    unused.delete(lambda);
    const analysed = solutions.get(lambda);
    for (const block of lambda.blocks.values()) {
      if (analysed && !analysed.solution.into(analysed.graph.vertex(block))) continue;
      for (const term of [...block.statements, block.exit]) {
        const made = term.kind === 'closures' ? term.closures.map((each) => each.lambda) : [];
        for (const inner of made) if (inner.at?.macro === undefined) used.add(inner);
        for (const inner of operandsOf(term).map((arg) => bindings.get(arg)))
          if (inner) used.add(inner);
      }
    }
  }
  return unused;
}
