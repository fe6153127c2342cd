/**
 * `apply` to a list whose items are plain to see is an ordinary call. Such a list is a constant, or a
 * chain of `cons`, as inlining makes of a rest list, that nothing can have changed.
 */
import {
  canFail,
  definePass,
  operandsOf,
  primitiveNamed,
  type Operand,
  type Operation,
  type Program,
  type Term,
} from '../../compiler/pass-api.js';

export const spreadCalls = definePass({
  name: 'spread-calls',
  summary: 'Turn apply into a plain call where the items of its list are known',
  run(program, context) {
    const calls = program.calls().filter(({ mode }) => mode === 'spread');
    if (calls.length === 0) return;
    const chains = privatePairs(program);
    for (const call of calls) {
      const items: Operand[] = [];
      let list = call.args[call.args.length - 1];
      for (let pair; (pair = chains.get(list)); list = pair.args[1]) items.push(pair.args[0]);
      if (list.kind !== 'constant' || list.value !== null) continue;
      if (!context.apply(call, 'this apply is a plain call')) continue;
      call.args = [...call.args.slice(0, -1), ...items];
      call.mode = 'plain';
    }
  },
});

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
  if (term.kind === 'call') return term.mode === 'spread' && isLast;
  if (term.kind !== 'operation' && term.kind !== 'branch') return false;
  const { primitive } = term;
  if (primitive === primitiveNamed('cons')) return isLast;
  return primitive.access?.kind === 'load' || (primitive.test !== undefined && !canFail(term));
}
