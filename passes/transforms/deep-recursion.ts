/**
 * A recursion that outgrows the stack saves a frame for each level, and the collector is slow to copy
 * those. So a small procedure that recurs at one place gets a second form, which it turns to once the
 * stack runs low: a loop that keeps many levels in vectors, and calls itself only when they are full.
 * A continuation that was entered twice would see the vectors change, so no call may return twice.
 */
import {
  Cloner,
  constant,
  copy,
  definePass,
  findLiveVariables,
  FlowGraph,
  jump,
  primitiveNamed,
  staticProcedure,
  Type,
  type Block,
  type Call,
  type Exit,
  type Label,
  type Lambda,
  type Operand,
  type Position,
  type Program,
  type Variable,
} from '../../compiler/pass-api.js';
import { returnsTwice } from '../analyses/effects.js';
import { openLoop } from './loop-header.js';
import { operation } from './terms.js';

const levelsInOneCall = 256;

export const deepRecursion = definePass({
  name: 'deep-recursion',
  summary: 'Go on with a recursion in a loop, once the stack runs low',
  /** In terms: the largest procedure that is copied. */
  options: { size: 60 },
  run(program, context, { size }) {
    const mayReturnTwice = returnsTwice(program, context);
    for (const lambda of program.lambdas) {
      const site = soleRecursion(lambda);
      if (site === undefined) continue;
      const missed = (why: string): void =>
        context.missed(site.exit, `${lambda.name} saves a frame for each level: ${why}`);
      if (lambda.size > size) missed('it is too large');
      else if (lambda.terms().some(({ kind }) => kind === 'closures')) missed('it makes closures');
      else if (lambda.calls().some(mayReturnTwice)) missed('a call in it may return twice');
      else if (context.apply(site.exit, `${lambda.name} goes on in a loop when it is deep`))
        addLoopForm(program, lambda, site);
    }
  },
});

/** The block of its only call to itself, if that is no tail call, and is made at most once. */
function soleRecursion(lambda: Lambda): Block | undefined {
  const [site, another] = [...lambda.blocks.values()].filter(
    ({ exit }) =>
      exit.kind === 'call' && exit.callee.kind === 'procedure' && exit.callee.lambda === lambda,
  );
  if (site === undefined || another !== undefined || lambda.rest) return undefined;
  const { mode, next, args } = site.exit as Call;
  if (mode !== 'plain' || next === undefined || !lambda.accepts(args.length)) return undefined;
  return FlowGraph.of(lambda).vertex(site).loop === undefined ? site : undefined;
}

function addLoopForm(program: Program, lambda: Lambda, site: Block): void {
  const form = new LevelLoop(program, lambda, site).make();
  openLoop(program, lambda);
  const entry = lambda.block(lambda.entry);
  const turn: Call = {
    kind: 'call',
    callee: staticProcedure(form),
    args: [...entry.parameters, constant(0)],
    mode: 'plain',
    next: undefined,
    direct: true,
    at: lambda.at,
  };
  entry.exit = branch(program, lambda, ['%stack-is-low?'], turn, entry.exit);
}

function branch(
  program: Program,
  lambda: Lambda,
  [name, ...args]: [string, ...Operand[]],
  ...exits: [Exit, Exit]
): Exit {
  const [consequent, alternative] = exits.map(
    (exit) => program.newBlock(lambda, [], [], exit).label,
  );
  const primitive = primitiveNamed(name);
  return { kind: 'branch', primitive, args, consequent, alternative, at: exits[0].at };
}

/**
 * Builds the second form from two copies of the body, one for the way down and one for the way back.
 * It takes one more argument: how many levels are waiting for it.
 */
class LevelLoop {
  private readonly form: Lambda;
  private readonly at: Position | undefined;
  /** Takes a level's result, and the count of the levels in the vectors. */
  private readonly leave: Block;
  /** For each variable that is needed after the recursive call: its vector, or its one value. */
  private readonly vectors = new Map<Variable, Variable>();
  private readonly unchanged = new Map<Variable, Variable>();

  constructor(
    private readonly program: Program,
    private readonly lambda: Lambda,
    private readonly site: Block,
  ) {
    this.at = site.exit.at;
    this.form = program.newLambda(lambda.name, lambda.at);
    this.form.checksArity = false;
    this.leave = program.newBlock(this.form, [program.newVariable(), program.newVariable('count')]);
  }

  make(): Lambda {
    const { program, lambda, form } = this;
    const { args, next } = this.site.exit as Call;
    const parameters = lambda.parameters.map(({ name }) => program.newVariable(name));
    const waiting = program.newVariable('waiting');
    const entry = program.newBlock(form, [...parameters, waiting]);
    form.entry = entry.label;

    const graph = FlowGraph.of(lambda);
    const live = findLiveVariables(graph, () => new Set(), Infinity) as Variable[][];
    const resumed = lambda.block(next as Label);
    for (const variable of live[graph.vertex(resumed).index]) {
      const index = lambda.parameters.indexOf(variable);
      if (args[index] === variable) this.unchanged.set(variable, parameters[index]);
      else
        this.vectors.set(
          variable,
          this.add(entry, 'make-vector', [levelsInOneCall, 0].map(constant)),
        );
    }
    entry.exit = jump(this.descent(waiting), [...parameters, constant(0)], this.at);
    this.ascent(resumed);
    return form;
  }

  private descent(waiting: Variable): Label {
    const { program, lambda, form, at } = this;
    const count = program.newVariable('count');
    const { copyOf, cloner } = this.copyBody(count);
    const header = copyOf(lambda.block(lambda.entry));
    header.parameters.push(count);

    const site = copyOf(this.site);
    const call = site.exit as Call;
    for (const [variable, vector] of this.vectors) {
      this.add(site, 'vector-set!', [vector, count, cloner.operand(variable)]);
    }
    const more = this.step(site, '+', count);
    const full = program.newBlock(form);
    const deeper = this.add(full, '%deeper-by', [waiting, constant(levelsInOneCall)]);
    const callee = staticProcedure(form);
    full.exit = {
      ...call,
      callee,
      args: [...call.args, deeper],
      next: this.leaving(more),
      direct: true,
    };
    const again = jump(header.label, [...call.args, more], at);
    site.exit = this.ifEqual(more, levelsInOneCall, jump(full.label, [], at), again);
    return header.label;
  }

  private ascent(resumed: Block): void {
    const { program, form, leave, at } = this;
    const [result, count] = leave.parameters;
    const pop = program.newBlock(form);
    const index = this.step(pop, '-', count);
    const { copyOf, cloner } = this.copyBody(index);
    // This copy is entered after the call, so the terms that bound these variables are never reached.
    const inCopy = (variable: Variable): Variable => cloner.operand(variable) as Variable;
    for (const [variable, vector] of this.vectors) {
      pop.statements.push(operation(inCopy(variable), 'vector-ref', [vector, index], at));
    }
    for (const [variable, value] of this.unchanged)
      pop.statements.push(copy(inCopy(variable), value, at));
    pop.exit = jump(copyOf(resumed).label, [result], at);
    leave.exit = this.ifEqual(
      count,
      0,
      { kind: 'return', args: [result], at },
      jump(pop.label, [], at),
    );
  }

  /** The copy gives its results to `leave`, with `count` levels waiting in the vectors. */
  private copyBody(count: Variable): { copyOf: (block: Block) => Block; cloner: Cloner } {
    const cloner = new Cloner(this.program);
    const originals = [...this.lambda.blocks.values()];
    const copies = cloner.body(this.lambda, this.form);
    for (const block of copies) {
      const { exit } = block;
      if (exit.kind === 'return')
        block.exit = jump(this.leave.label, [exit.args[0], count], exit.at);
      if (exit.kind !== 'call' || exit.next !== undefined) continue;
      // While no level waits here, this was a tail call and must stay one.
      const awaited = { ...exit, args: [...exit.args], next: this.leaving(count) };
      block.exit = this.ifEqual(count, 0, exit, awaited);
    }
    return { copyOf: (block) => copies[originals.indexOf(block)], cloner };
  }

  private leaving(count: Variable): Label {
    const result = this.program.newVariable();
    const exit = jump(this.leave.label, [result, count], this.at);
    return this.program.newBlock(this.form, [result], [], exit).label;
  }

  private ifEqual(count: Variable, value: number, yes: Exit, no: Exit): Exit {
    return branch(this.program, this.form, ['eq?', count, constant(value)], yes, no);
  }

  private step(block: Block, name: '+' | '-', count: Variable): Variable {
    const step = operation(this.program.newVariable(), name, [count, constant(1)], this.at);
    const known = { type: Type.fixnum, low: 0, high: levelsInOneCall };
    block.statements.push({ ...step, known: [known, known] });
    return step.result;
  }

  private add(block: Block, name: string, args: Operand[]): Variable {
    const result = this.program.newVariable();
    block.statements.push(operation(result, name, args, this.at));
    return result;
  }
}
