/**
 * Fits each test of a class to its site. Reading a property is the fastest test while a site sees at
 * most four shapes of object, and the slowest after that, when V8 falls back on a hash table. A walk
 * up the prototypes costs the same whatever arrives. Control-flow analysis says what can arrive.
 */
import {
  declared,
  definePass,
  FlowGraph,
  meaningOf,
  Type,
  type Branch,
  type Operand,
  type Operation,
  type Shape,
  type StaticRecordType,
  type Vertex,
} from '../../compiler/pass-api.js';
import { controlFlow, type FlowSet } from '../analyses/cfa/control-flow.js';
import { shareClass } from './dispatch/keys.js';

const mostShapes = 4;
/** Each has a shape of its own. The rarer numbers are left out, since any sum may be one. */
const shapedTypes = [
  ...[Type.fixnum, Type.flonum, Type.boolean, Type.pair, Type.symbol, Type.char, Type.string],
  ...[Type.vector, Type.bytevector, Type.procedure, Type.unspecified | Type.eof],
];

type Test = Branch | Operation;

export const fitTests = definePass({
  name: 'fit-tests',
  summary: 'Choose the form of a type test by how many shapes of object can arrive',
  preserves: [controlFlow],
  run(program, context) {
    const flow = context.analysis(controlFlow);
    const classes = new Map<Shape | undefined, unknown>();
    for (const family of declared(program, shareClass))
      for (const type of family) classes.set((type as StaticRecordType).key, family);
    const shapesIn = ({ type, shapes }: FlowSet, left: Type): number => {
      const builtIn = shapedTypes.filter((shaped) => shaped & type & left).length;
      if (!(type & left & Type.record)) return builtIn;
      return builtIn + (shapes ? new Set(shapes.map((s) => classes.get(s) ?? s)).size : Infinity);
    };

    for (const lambda of program.lambdas) {
      if (!lambda.terms().some(hasForms)) continue;
      const spines = findSpines(FlowGraph.of(lambda));
      for (const vertex of spines.graph.vertices) {
        for (const test of [...vertex.node.statements, vertex.node.exit].filter(hasForms)) {
          const [subject] = test.args;
          const left = (test.known?.[0].type ?? Type.any) & typesLeft(subject, vertex);
          const isFew = shapesIn(flow.valuesOf(subject), left) <= mostShapes;
          const { amongFew, amongMany } = test.primitive;
          const better = isFew ? amongFew : spines.has(subject) ? undefined : amongMany;
          const message = `tests in the way that suits ${isFew ? 'few' : 'many'} shapes`;
          if (better !== undefined && context.apply(test, message)) test.primitive = better;
        }
      }
    }
  },
});

function hasForms(term: { readonly kind: string }): term is Test {
  if (term.kind !== 'branch' && term.kind !== 'operation') return false;
  const { amongFew, amongMany } = (term as Test).primitive;
  return (amongFew ?? amongMany) !== undefined;
}

/** Less the types that the tests just before this vertex have taken away. */
function typesLeft(subject: Operand, vertex: Vertex): Type {
  let left: Type = Type.any;
  for (let to = vertex, steps = 0; to.predecessors.length === 1 && steps < 16; steps++) {
    const [from] = to.predecessors;
    const { exit } = from.node;
    const test = exit.kind === 'branch' && exit.args[0] === subject ? meaningOf(exit) : undefined;
    if (test?.kind === 'type') left &= from.successors[0] === to ? test.type : ~test.type;
    to = from;
  }
  return left;
}

/**
 * The variables that seem to hold the rest of a list, and so pairs and little else, whatever analysis
 * has merged them with: those that are only ever asked whether they are pairs or empty, and are a cdr
 * or step down a list.
 */
function findSpines(graph: FlowGraph): { graph: FlowGraph; has(operand: Operand): boolean } {
  const tails = new Set<Operand>();
  const heads = new Set<Operand>();
  for (const { node, successors } of graph.vertices) {
    for (const term of [...node.statements, node.exit]) {
      if (term.kind !== 'operation' && term.kind !== 'branch') continue;
      const { access, test } = term.primitive;
      if (test?.kind === 'shape' || (test?.kind === 'type' && test.type & ~Type.list))
        heads.add(term.args[0]);
      if (term.kind === 'operation' && access?.kind === 'load' && access.field === 'cdr')
        tails.add(term.result);
    }
    if (node.exit.kind !== 'jump') continue;
    for (const [i, arg] of node.exit.args.entries())
      if (tails.has(arg)) tails.add(successors[0].node.parameters[i]);
  }
  return { graph, has: (operand) => tails.has(operand) && !heads.has(operand) };
}
