/**
 * Fits each test of a class to its site. Reading a property is the fastest test while a site sees at
 * most four shapes of object, and the slowest after that, when V8 falls back on a hash table. A walk
 * up the prototypes costs the same whatever arrives. Control-flow analysis says what can arrive.
 */
import {
  declared,
  definePass,
  FlowGraph,
  isSubtype,
  meaningOf,
  primitiveNamed,
  resultsOf,
  Type,
  type Branch,
  type Lambda,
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

/** Where these can arrive, so can all that `read` gives, and only the code says what is expected. */
const rare = Type.complex | Type.bytevector;
const typeCode = primitiveNamed('%type-code');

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
      const builtIn = shapesOf(type & left);
      if (!(type & left & Type.record)) return builtIn;
      return builtIn + (shapes ? new Set(shapes.map((s) => classes.get(s) ?? s)).size : Infinity);
    };

    for (const lambda of program.lambdas) {
      if (!lambda.terms().some(hasForms)) continue;
      const graph = FlowGraph.of(lambda);
      const asked = typesAsked(lambda);
      const spines = findSpines(graph, asked);
      const expectsMany = [...asked.values()].some((type) => shapesOf(type) >= mostShapes);
      for (const vertex of graph.vertices) {
        for (const test of [...vertex.node.statements, vertex.node.exit].filter(hasForms)) {
          const [subject] = test.args;
          const arriving = flow.valuesOf(subject);
          const left = (test.known?.[0].type ?? Type.any) & typesLeft(subject, vertex);
          const isFew = shapesIn(arriving, left) <= mostShapes;
          const isMany = !spines.has(subject) && (expectsMany || !isSubtype(rare, arriving.type));
          const { amongFew, amongMany } = test.primitive;
          const better = isFew ? amongFew : isMany ? amongMany : undefined;
          const message = `tests in the way that suits ${isFew ? 'few' : 'many'} shapes`;
          if (better !== undefined && context.apply(test, message)) test.primitive = better;
        }
      }
    }
  },
});

function shapesOf(type: Type): number {
  return shapedTypes.filter((shaped) => shaped & type).length;
}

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

/** For each value, the types that the procedure tests it for. */
function typesAsked(lambda: Lambda): Map<Operand, Type> {
  const asked = new Map<Operand, Type>();
  for (const term of lambda.terms()) {
    if (term.kind !== 'operation' && term.kind !== 'branch') continue;
    const { test } = term.primitive;
    const isOfType = test?.kind === 'type' || test?.kind === 'shape';
    // A test of truth says nothing of the kinds of value that are expected.
    const tested = isOfType && !isSubtype(Type.list, test.type) ? test.type : Type.none;
    const type = term.primitive === typeCode ? Type.any : tested;
    if (type !== Type.none) asked.set(term.args[0], (asked.get(term.args[0]) ?? 0) | type);
  }
  return asked;
}

/**
 * The variables that seem to hold the rest of a list, and so pairs and little else, whatever analysis
 * has merged them with: each is a cdr or steps down a list, and is asked only if it is a pair or empty.
 */
function findSpines({ vertices }: FlowGraph, asked: ReadonlyMap<Operand, Type>): Set<Operand> {
  const tails = new Set<Operand>();
  for (const { node, successors } of vertices) {
    for (const term of node.statements) {
      const access = term.kind === 'operation' ? term.primitive.access : undefined;
      if (access?.kind === 'load' && access.field === 'cdr') tails.add(resultsOf(term)[0]);
    }
    if (node.exit.kind !== 'jump') continue;
    for (const [i, arg] of node.exit.args.entries())
      if (tails.has(arg)) tails.add(successors[0].node.parameters[i]);
  }
  return new Set([...tails].filter((tail) => isSubtype(asked.get(tail) ?? Type.none, Type.list)));
}
