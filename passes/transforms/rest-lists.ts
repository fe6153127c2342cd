/**
 * A rest list costs an array of arguments, and `apply` another. So the body of a variadic procedure
 * moves to one that takes the list as an ordinary argument, and the calls that know their callee go
 * there: a plain call makes the list itself, and `apply` hands on its own, copied if that could be seen.
 */
import {
  canFail,
  constant,
  definePass,
  primitiveNamed,
  remember,
  staticProcedure,
  type Block,
  type Call,
  type Closures,
  type Lambda,
  type Operand,
  type Position,
  type Program,
  type Term,
} from '../../compiler/pass-api.js';
import { operation } from './terms.js';

/** Past these, the code for a call would grow too much. */
const longestList = 8;
const mostTests = 4;

export const restLists = definePass({
  name: 'rest-lists',
  summary: 'Pass a rest list as a list, where the callee is known',
  run(program, context) {
    const rewriter = new Rewriter(program);
    const sites = program.lambdas.flatMap((caller) =>
      [...caller.blocks.values()].flatMap((block) => {
        const target = block.exit.kind === 'call' ? rewriter.targetOf(block.exit) : undefined;
        return target === undefined ? [] : [{ caller, block, call: block.exit as Call, target }];
      }),
    );
    const chosen = sites.filter(({ call, target }) =>
      context.apply(call, `passes ${target.lambda.name} its rest list as a list`),
    );
    for (const { caller, block, call, target } of chosen)
      rewriter.redirect(caller, block, call, target);
    rewriter.moveBodies();
  },
});

interface Target {
  /** A lambda with a rest list, and how it is named. */
  readonly lambda: Lambda;
  readonly operand: Operand;
  /** With fewer arguments, the callee fails or chooses another clause. */
  readonly fewest: number;
}

class Rewriter {
  private readonly makers = new Map<Operand, { lambda: Lambda; term: Closures }>();
  private readonly workers = new Map<Lambda, { worker: Lambda; operand: Operand }>();
  private readonly sharers = new Map<Lambda, boolean>();

  constructor(private readonly program: Program) {
    for (const term of program.lambdas.flatMap((lambda) => lambda.terms())) {
      if (term.kind !== 'closures') continue;
      for (const { variable, lambda } of term.closures) this.makers.set(variable, { lambda, term });
    }
  }

  targetOf({ callee, args, mode }: Call): Target | undefined {
    const whole = this.lambdaOf(callee);
    if (whole === undefined || mode === 'capture') return undefined;
    const { arities, dispatch } = whole;
    const index = arities.findIndex(({ rest }) => rest);
    if (index < 0) return undefined;
    const operand = dispatch?.args[index] ?? callee;
    const lambda = this.lambdaOf(operand);
    const earlier = arities.slice(0, index).map(({ required }) => required + 1);
    const fewest = earlier.reduce((a, b) => Math.max(a, b), arities[index].required);
    const given = mode === 'plain' ? args.length : args.length - 1;
    const fits = fewest - given <= (mode === 'plain' ? 0 : mostTests);
    if (!lambda?.rest || !fits || given - arities[index].required > longestList) return undefined;
    return { lambda, operand, fewest };
  }

  redirect(caller: Lambda, first: Block, call: Call, target: Target): void {
    const { at } = call;
    const [{ required }] = target.lambda.arities;
    const args = [...call.args];
    let block = first;
    let list: Operand = constant(null);
    if (call.mode === 'spread') {
      // A list that is too short, or is none, goes the old way to the same error or clause.
      const alternative = this.program.newBlock(caller, [], [], call).label;
      const require = (name: string, operand: Operand): void => {
        const next = this.program.newBlock(caller);
        const primitive = primitiveNamed(name);
        const consequent = next.label;
        block.exit = { kind: 'branch', primitive, args: [operand], consequent, alternative, at };
        block = next;
      };
      list = args.pop() as Operand;
      require('list?', list);
      for (let count = args.length, rest = list; count < target.fewest; count++) {
        require('pair?', rest);
        if (count < required) args.push(this.operate(block, 'car', [rest], at));
        rest = this.operate(block, 'cdr', [rest], at);
        if (count < required) list = rest;
      }
      const mayShare = remember(this.sharers, target.lambda, () => mayShareList(target.lambda));
      if (!mayShare) list = this.operate(block, 'list-copy', [list], at);
    }
    for (const item of args.splice(required).reverse()) {
      list = this.operate(block, 'cons', [item, list], at);
    }
    block.exit = { ...call, callee: this.workerOf(target), args: [...args, list], mode: 'plain' };
  }

  /** Each variadic lambda is left to call its worker. */
  moveBodies(): void {
    const { program } = this;
    for (const [lambda, { worker, operand: callee }] of this.workers) {
      const args = lambda.parameters.map(({ name }) => program.newVariable(name));
      for (const [label, block] of lambda.blocks) worker.blocks.set(label, block);
      worker.entry = lambda.entry;
      lambda.blocks.clear();
      const call: Call = {
        kind: 'call',
        callee,
        args,
        mode: 'plain',
        next: undefined,
        at: undefined,
      };
      lambda.entry = program.newBlock(lambda, [...args], [], call).label;
    }
  }

  private lambdaOf(operand: Operand): Lambda | undefined {
    return operand.kind === 'procedure' ? operand.lambda : this.makers.get(operand)?.lambda;
  }

  private workerOf({ lambda, operand }: Target): Operand {
    return remember(this.workers, lambda, () => {
      const worker = this.program.newLambda(lambda.name, lambda.at);
      const maker = this.makers.get(operand)?.term;
      if (maker === undefined) return { worker, operand: staticProcedure(worker) };
      const variable = this.program.newVariable(lambda.name);
      maker.closures.push({ variable, lambda: worker });
      return { worker, operand: variable };
    }).operand;
  }

  private operate(block: Block, name: string, args: Operand[], at: Position | undefined): Operand {
    const result = this.program.newVariable();
    block.statements.push(operation(result, name, args, at));
    return result;
  }
}

/** Whether all that it does, before anything could change its rest list, is to spread that. */
function mayShareList(lambda: Lambda): boolean {
  const list = lambda.parameters[lambda.parameters.length - 1];
  const isHarmless = (term: Term): boolean => {
    const uses = term.args.filter((arg) => arg === list).length;
    const isSpread = uses === 1 && term.args.at(-1) === list;
    switch (term.kind) {
      case 'operation':
        return term.spread ? isSpread : uses === 0 && term.primitive.effect !== 'acts';
      case 'call':
        return term.next === undefined && term.mode === 'spread' && isSpread;
      case 'branch':
        return uses === 0 || !canFail(term);
      default:
        return uses === 0 && term.kind !== 'closures';
    }
  };
  return lambda.terms().every(isHarmless);
}
