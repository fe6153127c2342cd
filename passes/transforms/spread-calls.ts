/**
 * `apply` to a list whose items are plain to see is an ordinary call. Such a list is a constant, or a
 * chain of `cons`, as inlining makes of a rest list, that nothing can have changed.
 */
import {
  canFail,
  definePass,
  operandsOf,
  primitiveNamed,
  type Call,
  type Operand,
  type Operation,
  type Program,
  type Term,
} from '../../compiler/pass-api.js';
import { operation } from './terms.js';

export const spreadCalls = definePass({
  name: 'spread-calls',
  summary: 'Turn apply into a plain call where the items of its list are known',
  run(program, context) {
    const blocks = program.lambdas
      .flatMap((lambda) => [...lambda.blocks.values()])
      .filter(({ statements, exit }) => isSpreadCall(exit) || statements.some(isSpreadFold));
    if (blocks.length === 0) return;
    const chains = privatePairs(program);
    const plainOperands = (term: Call | Operation): Operand[] | undefined => {
      const operands = term.args.slice(0, -1);
      let list = term.args[operands.length];
      for (let pair; (pair = chains.get(list)); list = pair.args[1]) operands.push(pair.args[0]);
      if (list.kind !== 'constant' || list.value !== null) return undefined;
      if (term.kind === 'operation' && operands.length < 2) return undefined;
      return context.apply(term, 'this apply is a plain call') ? operands : undefined;
    };

    for (const block of blocks) {
      block.statements = block.statements.flatMap((statement) => {
        if (!isSpreadFold(statement)) return statement;
        const operands = plainOperands(statement);
        return operands ? foldFromLeft(program, statement, operands) : statement;
      });
      const args = isSpreadCall(block.exit) ? plainOperands(block.exit) : undefined;
      if (args !== undefined) Object.assign(block.exit, { args, mode: 'plain' });
    }
  },
});

function isSpreadCall(term: Term): term is Call {
  return term.kind === 'call' && term.mode === 'spread';
}

/** Arithmetic such as `+` or `max` on the items of a list. */
function isSpreadFold(term: Term): term is Operation & { spread: true } {
  if (term.kind !== 'operation' || !term.spread) return false;
  return term.primitive.split === 'fold' && term.primitive.checksItself === true;
}

function foldFromLeft(program: Program, whole: Operation, operands: Operand[]): Operation[] {
  let [sofar] = operands;
  return operands.slice(1).map((operand, i) => {
    const result = i === operands.length - 2 ? whole.result : program.newVariable();
    const step = operation(result, whole.primitive, [sofar, operand], whole.at);
    sofar = result;
    return step;
  });
}

/** The results of `cons` that are only tested, spread, or made the tail of another, and read. */
function privatePairs(program: Program): Map<Operand, Operation> {
  const terms = program.lambdas.flatMap((lambda) => lambda.terms());
  const pairs = new Map<Operand, Operation>();
  const exposed = new Set<Operand>();
  /** The list that each of these is the `cdr` of. */
  const lists = new Map<Operand, Operand>();
  for (const term of terms) {
    if (isOperation(term, 'cons')) pairs.set(term.result, term);
    if (isOperation(term, 'cdr')) lists.set(term.result, term.args[0]);
    const operands = operandsOf(term);
    operands.forEach((operand, i) => {
      if (!onlyReads(term, i === operands.length - 1)) exposed.add(operand);
    });
  }
  for (const list of exposed) {
    exposed.add(lists.get(list) ?? pairs.get(list)?.args[1] ?? list);
    pairs.delete(list);
  }
  return pairs;
}

function isOperation(term: Term, name: string): term is Operation {
  return term.kind === 'operation' && term.primitive === primitiveNamed(name);
}

function onlyReads(term: Term, isLast: boolean): boolean {
  if (isSpreadCall(term) || isSpreadFold(term)) return isLast;
  if (term.kind !== 'operation' && term.kind !== 'branch') return false;
  const { primitive } = term;
  if (primitive === primitiveNamed('cons')) return isLast;
  return primitive.access?.kind === 'load' || (primitive.test !== undefined && !canFail(term));
}
