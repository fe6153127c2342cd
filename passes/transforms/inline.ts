/**
 * Inlining. A call is replaced by a copy of its callee where that is small and certain. One lambda
 * does not mean one environment, so the callee must be bound lexically, which gives its free
 * variables the same bindings at the call, or else have no free variables at all.
 */
import {
  definePass,
  findFreeVariables,
  FlowGraph,
  isLoopHeader,
  lambdasWithin,
  operandsOf,
  remember,
  stronglyConnectedComponents,
  sweepBlocks,
  type Block,
  type Call,
  type FreeVariables,
  type Lambda,
  type Operand,
  type PassContext,
  type Program,
} from '../../compiler/pass-api.js';
import {
  closureBindings,
  controlFlow,
  onlyCallee,
  type ControlFlow,
} from '../analyses/cfa/control-flow.js';
import { assertCallee, requireProcedure } from './known-callee.js';
import { splice } from './splice.js';

/** Sizes in terms, for each level. A procedure among the arguments raises the limit. */
const limits = [
  { plain: 20, withProcedure: 60 },
  { plain: 10, withProcedure: 10 },
  { plain: 20, withProcedure: 60 },
  { plain: 36, withProcedure: 120 },
];
/** V8 does not optimize a function that is much longer than twice this. */
const largestCaller = 800;
/** No bigger than the call that it replaces. */
const tiny = 4;
/** Past `small`, all the copies of one procedure may add up to this many times its limit. */
const copiesAtLimit = 4;
const small = 8;

export const inline = definePass({
  name: 'inline',
  summary: 'Replace a call to a small, known procedure by its body',
  run(program, context) {
    new Inliner(program, context).run();
  },
});

interface Profile {
  /** With the lambdas within it. */
  readonly size: number;
  readonly isRecursive: boolean;
}

class Inliner {
  private readonly flow: ControlFlow;
  private readonly freeIn: FreeVariables;
  private readonly lexical;
  private readonly profiles = new Map<Lambda, Profile>();
  private readonly callCounts = new Map<Lambda | undefined, number>();
  private readonly finished = new Set<Lambda>();

  constructor(
    private readonly program: Program,
    private readonly context: PassContext,
  ) {
    this.flow = context.analysis(controlFlow);
    this.lexical = closureBindings(program.lambdas);
    this.freeIn = findFreeVariables([...this.lexical.values()]);
    for (const call of program.calls()) {
      const callee = onlyCallee(this.flow, call);
      this.callCounts.set(callee, (this.callCounts.get(callee) ?? 0) + 1);
    }
  }

  /** Callees come before their callers, so what is copied has had its own calls inlined. */
  run(): void {
    const needs = ({ blocks }: Lambda): Lambda[] => {
      const needed: Lambda[] = [];
      for (const { statements, exit } of blocks.values()) {
        for (const term of statements)
          if (term.kind === 'closures') for (const { lambda } of term.closures) needed.push(lambda);
        const callee = exit.kind === 'call' ? onlyCallee(this.flow, exit) : undefined;
        if (callee !== undefined) needed.push(callee);
      }
      return needed;
    };
    for (const lambda of stronglyConnectedComponents(this.program.lambdas, needs).flat()) {
      this.inlineInto(lambda);
      this.profiles.delete(lambda);
      this.finished.add(lambda);
    }
  }

  private inlineInto(caller: Lambda): void {
    let size = caller.size;
    const before = size;
    for (const block of [...caller.blocks.values()]) {
      const call = block.exit;
      if (call.kind !== 'call' || call.mode !== 'plain') continue;
      const callee = onlyCallee(this.flow, call);
      if (callee === undefined || callee.dispatch !== undefined) continue;
      const obstacle =
        callee === caller ? 'it is recursive' : this.obstacle(call, callee, caller, size);
      if (obstacle !== undefined) {
        this.context.missed(call, `${callee.name} is not inlined: ${obstacle}`);
      } else if (this.context.apply(call, `inlines ${callee.name}`)) {
        this.replace(caller, block, call, callee);
        size += callee.size;
      }
    }
    if (size > before) sweepBlocks(caller);
  }

  private obstacle(
    call: Call,
    callee: Lambda,
    caller: Lambda,
    callerSize: number,
  ): string | undefined {
    if (!callee.accepts(call.args.length)) return 'it does not take these arguments';
    if (!this.isKnownProcedure(call.callee) && this.freeIn(callee).size > 0) {
      return 'its free variables may have other bindings here';
    }
    const { plain, withProcedure } = limits[this.context.settings.level];
    const limit = call.args.some((arg) => this.isKnownProcedure(arg)) ? withProcedure : plain;
    if (callee.size > limit) return 'it is too large';
    const { size, isRecursive } = this.profile(callee);
    if (isRecursive) return 'it is recursive';
    if (size > limit) return 'it is too large';
    // What runs only once is optimized only from within its loops, and V8 does that less well.
    if (caller === this.program.main && limit !== withProcedure && hasLoop(callee))
      return 'its loop is faster apart from the top level';
    const copies = this.callCounts.get(callee) ?? 1;
    if (size > small && limit === plain && size * copies > copiesAtLimit * limit) {
      return 'it is called in too many places';
    }
    return callerSize > largestCaller && size > tiny ? 'the caller is too large' : undefined;
  }

  private isKnownProcedure(operand: Operand): boolean {
    return operand.kind === 'procedure' || this.lexical.has(operand);
  }

  private profile(callee: Lambda): Profile {
    const measure = (): Profile => {
      const { withProcedure } = limits[this.context.settings.level];
      let size = 0;
      let isRecursive = false;
      for (const lambda of lambdasWithin(callee)) {
        size += lambda.size;
        if (size > withProcedure) break;
        for (const term of lambda.terms()) {
          isRecursive ||= term.kind === 'call' && onlyCallee(this.flow, term) === callee;
          isRecursive ||= operandsOf(term).some((operand) => this.lexical.get(operand) === callee);
        }
      }
      return { size, isRecursive };
    };
    return this.finished.has(callee) ? remember(this.profiles, callee, measure) : measure();
  }

  private replace(caller: Lambda, block: Block, call: Call, callee: Lambda): void {
    if (!this.isKnownProcedure(call.callee))
      assertCallee(block, call, this.flow, this.context.settings);
    requireProcedure(block, call, this.flow);
    splice(this.program, { caller, block, call }, callee, this.context.settings);
  }
}

function hasLoop(lambda: Lambda): boolean {
  return FlowGraph.of(lambda).vertices.some(isLoopHeader);
}
