/** Writes a laid-out graph as loops, labelled blocks and conditionals. */
import type * as es from 'estree';
import type { Variable } from '../ir/graph.js';
import { inLineWeight, type Layout, type Place } from './layout.js';
import type { Binding, Locals } from './locals.js';
import * as js from './syntax.js';

/** How a node's own code ends. */
export type Ending<Node> =
  | { readonly kind: 'stop' }
  | {
      readonly kind: 'goto';
      readonly target: Node;
      /** Gives the target's parameters their values. */
      readonly pass: (binding: Binding) => es.Statement[];
    }
  | { readonly kind: 'if'; readonly test: es.Expression; readonly yes: Node; readonly no: Node }
  | Selection<Node>;

interface Selection<Node> {
  readonly kind: 'switch';
  readonly subject: es.Expression;
  readonly cases: readonly (readonly [values: readonly number[], target: Node])[];
  readonly otherwise: Node;
}

export interface NodeWriter<Node> {
  parameters(node: Node): readonly Variable[];
  write(node: Node, out: es.Statement[]): Ending<Node>;
}

/** Conditionals up to this weight get an `else` rather than a `break`. */
const heaviestWithElse = 8;

const point = js.identifier('point');
const dispatch = js.identifier('dispatch');

interface Target {
  readonly label: es.Identifier;
  isUsed: boolean;
}

export class Structurer<Node> {
  private readonly breaks = new Map<Place<Node>, Target>();
  private readonly loops = new Map<Place<Node>, Target>();
  private readonly caseNumbers = new Map<Place<Node>, number>();
  private labelCount = 0;
  /** The loop that a bare `continue` repeats, and where a bare `break` leads. */
  private innermost: { header: Place<Node>; exit: Place<Node> | undefined } | undefined;

  /** The entries are cases 0, 1, … in the order given. */
  constructor(
    private readonly layout: Layout<Node>,
    entries: readonly Node[],
    private readonly writer: NodeWriter<Node>,
    private readonly locals: Locals,
  ) {
    for (const place of [...entries.map((node) => this.placeOf(node)), ...layout.cases]) {
      if (!this.caseNumbers.has(place)) this.caseNumbers.set(place, this.caseNumbers.size);
    }
  }

  /** `start` gives the number of the entry to begin at. */
  write(start: es.Expression): es.Statement[] {
    const { cases } = this.layout;
    if (cases.length === 1) return this.sequence(cases[0], undefined, []);
    const switchCases = [...this.caseNumbers].map(([place, number]): es.SwitchCase => ({
      type: 'SwitchCase',
      test: js.number(number),
      consequent: [js.block(this.locals.within(() => this.sequence(place, undefined, [])))],
    }));
    const selection: es.Statement = {
      type: 'SwitchStatement',
      discriminant: point,
      cases: switchCases,
    };
    return [
      ...js.declare('let', [point]),
      js.assign(point, start),
      js.labeled(dispatch, js.forever([selection])),
    ];
  }

  private placeOf(node: Node): Place<Node> {
    return this.layout.places.get(node) as Place<Node>;
  }

  /** `follow` is where control goes if it falls off the end of `out`. */
  private sequence(
    first: Place<Node> | undefined,
    follow: Place<Node> | undefined,
    out: es.Statement[],
  ): es.Statement[] {
    for (let place = first; place !== undefined;) {
      const here: Place<Node> = place;
      place = here.isLoopHeader
        ? this.beforeFollowers(here.loopFollowers, follow, out, (into, exit) =>
            this.loop(here, exit, into),
          )
        : this.body(here, follow, out);
    }
    return out;
  }

  private loop(header: Place<Node>, exit: Place<Node> | undefined, out: es.Statement[]): undefined {
    const outer = this.innermost;
    this.innermost = { header, exit };
    const target = { label: js.identifier(`loop${++this.labelCount}`), isUsed: false };
    this.loops.set(header, target);
    const body: es.Statement[] = [];
    this.locals.within(() => this.sequence(this.body(header, header, body), header, body));
    this.loops.delete(header);
    this.innermost = outer;
    out.push(target.isUsed ? js.labeled(target.label, loopOf(body)) : loopOf(body));
  }

  /** Writes a node, and returns what is to be written next in `out`. */
  private body(
    place: Place<Node>,
    follow: Place<Node> | undefined,
    out: es.Statement[],
  ): Place<Node> | undefined {
    const ending = this.writer.write(place.node, out);
    return this.beforeFollowers(place.followers, follow, out, (into, next) =>
      this.end(ending, next, into),
    );
  }

  /** Wraps what `inner` writes in a labelled block for each follower, the last one outermost. */
  private beforeFollowers(
    followers: readonly Place<Node>[],
    follow: Place<Node> | undefined,
    out: es.Statement[],
    inner: (out: es.Statement[], follow: Place<Node> | undefined) => Place<Node> | undefined,
  ): Place<Node> | undefined {
    const last = followers.at(-1);
    if (last === undefined) return inner(out, follow);
    const target = { label: js.identifier(`join${++this.labelCount}`), isUsed: false };
    this.breaks.set(last, target);
    js.append(out, this.locals.declare(this.writer.parameters(last.node)));
    const body: es.Statement[] = [];
    this.locals.within(() =>
      this.sequence(this.beforeFollowers(followers.slice(0, -1), last, body, inner), last, body),
    );
    const statement = body.length === 1 && !isDeclaration(body[0]) ? body[0] : js.block(body);
    out.push(target.isUsed ? js.labeled(target.label, statement) : statement);
    return last;
  }

  private end(
    ending: Ending<Node>,
    follow: Place<Node> | undefined,
    out: es.Statement[],
  ): Place<Node> | undefined {
    if (ending.kind === 'stop') return undefined;
    if (ending.kind === 'goto') {
      const target = this.placeOf(ending.target);
      const isFirstVisit = target.isInLine && !this.loops.has(target);
      js.append(out, ending.pass(!isFirstVisit ? 'assign' : target.isLoopHeader ? 'let' : 'const'));
      return this.goto(target, follow, out);
    }

    if (ending.kind === 'switch') {
      out.push(this.selection(ending));
      return this.goto(this.placeOf(ending.otherwise), follow, out);
    }

    const [yes, no] = [this.placeOf(ending.yes), this.placeOf(ending.no)];
    const weight = (arm: Place<Node>): number =>
      this.loops.has(arm) ? 0 : inLineWeight(arm) + (arm === follow ? 0.5 : 0);
    const nestsYes = weight(yes) <= weight(no);
    const [nested, after] = nestsYes ? [yes, no] : [no, yes];
    const arm = (target: Place<Node>, next: Place<Node> | undefined): es.Statement[] => {
      const body: es.Statement[] = [];
      return this.locals.within(() => this.sequence(this.goto(target, next, body), next, body));
    };

    if (follow !== undefined && !this.loops.has(follow) && weight(after) <= heaviestWithElse) {
      out.push(conditional(ending.test, arm(yes, follow), arm(no, follow)));
      return undefined;
    }
    const test = nestsYes ? ending.test : js.not(ending.test);
    out.push(conditional(test, arm(nested, undefined), []));
    return this.goto(after, follow, out);
  }

  /** No case runs off its end, and what comes after the statement is the default. */
  private selection({ subject, cases }: Selection<Node>): es.Statement {
    const outer = this.innermost;
    // A bare `break` would only leave the `switch`.
    this.innermost = outer && { header: outer.header, exit: undefined };
    const clauses = cases.flatMap(([values, target]) => {
      const body: es.Statement[] = [];
      this.locals.within(() =>
        this.sequence(this.goto(this.placeOf(target), undefined, body), undefined, body),
      );
      const consequent = body.length === 1 && !isDeclaration(body[0]) ? body : [js.block(body)];
      return values.map((value, i): es.SwitchCase => ({
        type: 'SwitchCase',
        test: js.number(value),
        consequent: i === values.length - 1 ? consequent : [],
      }));
    });
    this.innermost = outer;
    return { type: 'SwitchStatement', discriminant: subject, cases: clauses };
  }

  /** Returns the target if it is to be written here; otherwise writes a jump, if one is needed. */
  private goto(
    place: Place<Node>,
    follow: Place<Node> | undefined,
    out: es.Statement[],
  ): Place<Node> | undefined {
    if (place === follow) return undefined;
    const loop = this.loops.get(place);
    if (loop === undefined && place.isInLine) return place;
    const target = loop ?? this.breaks.get(place);
    if (place === this.innermost?.header || place === this.innermost?.exit) {
      out.push(place === this.innermost.header ? js.repeat() : js.leave());
    } else if (target !== undefined) {
      target.isUsed = true;
      out.push(target === loop ? js.repeat(target.label) : js.leave(target.label));
    } else {
      out.push(js.assign(point, js.number(this.caseNumbers.get(place) ?? -1)), js.repeat(dispatch));
    }
    return undefined;
  }
}

/** A loop that opens by testing whether to leave takes that as its condition. */
function loopOf(body: es.Statement[]): es.Statement {
  const [first] = body;
  const leaves = first?.type === 'IfStatement' && !first.alternate && first.consequent;
  if (!leaves || leaves.type !== 'BreakStatement' || leaves.label) return js.forever(body);
  return { type: 'WhileStatement', test: js.not(first.test), body: js.block(body.slice(1)) };
}

function isDeclaration(statement: es.Statement): boolean {
  return statement.type === 'VariableDeclaration';
}

function conditional(test: es.Expression, yes: es.Statement[], no: es.Statement[]): es.Statement {
  if (yes.length === 0 && no.length > 0) return conditional(js.not(test), no, yes);
  if (no.length === 0) {
    const isShort = yes.length === 1 && /^(Return|Break|Continue|Throw)/.test(yes[0].type);
    return js.guard(test, isShort ? yes[0] : js.block(yes));
  }
  const alternate = no.length === 1 && no[0].type === 'IfStatement' ? no[0] : js.block(no);
  return { type: 'IfStatement', test, consequent: js.block(yes), alternate };
}
