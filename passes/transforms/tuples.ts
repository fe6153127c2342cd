/**
 * Vectors that serve as records. A JavaScript array is two objects, with 48 bytes of headers. Where
 * short vectors are indexed only by constants, each becomes one object with fields and half of that.
 * The sites whose vectors can meet at an access change together, or not at all.
 */
import {
  constant,
  definePass,
  primitiveNamed,
  remember,
  Type,
  unspecified,
  type Check,
  type Operand,
  type Operation,
  type Program,
} from '../../compiler/pass-api.js';
import { controlFlow, type ControlFlow } from '../analyses/cfa/control-flow.js';
import { Partition } from '../analyses/partition.js';

const longest = 6;
/** Each length is a shape, and V8 is slow at a site that sees more. */
const mostLengths = 4;

const [vector, makeVector, length, load, store] = [
  ...['vector', 'make-vector', 'vector-length', 'vector-ref', 'vector-set!'],
].map(primitiveNamed);

interface Family {
  /** With the items of the vector that each makes. */
  readonly makers: Map<Operation, Operand[]>;
  readonly accesses: Operation[];
  obstacle?: string;
}

export const tuples = definePass({
  name: 'tuples',
  summary: 'Make objects with fields of the short vectors that are indexed only by constants',
  preserves: [controlFlow],
  run(program, context) {
    const operations = program.lambdas.flatMap((lambda) =>
      lambda.terms().filter((term) => term.kind === 'operation'),
    );
    const candidates = operations.filter((operation) => itemsMadeBy(operation) !== undefined);
    if (candidates.length === 0) return;
    const flow = context.analysis(controlFlow);
    // A copy that is newer than the analysis would share its original's site unnoticed.
    if (candidates.some(({ result }) => flow.valuesOf(result).sites === undefined)) return;

    const changed = new Set<Operation>();
    for (const family of findFamilies(operations, flow)) {
      const { makers, accesses, obstacle } = family;
      const [first] = makers.keys();
      if (first === undefined) continue;
      if (obstacle !== undefined) context.missed(first, `this vector stays an array: ${obstacle}`);
      if (obstacle !== undefined || !context.apply(first, 'makes a tuple of this vector')) continue;
      for (const [maker, items] of makers) become(maker, `%tuple/${items.length}`, items);
      for (const access of accesses) {
        const [tuple, index, ...value] = access.args;
        const name = access.primitive === load ? '%tuple-ref' : '%tuple-set!';
        become(access, `${name}/${smallNumber(index)}`, [tuple, ...value]);
        changed.add(access);
      }
    }
    if (context.settings.checkFacts) assertTuples(program, changed);
  },
});

function findFamilies(operations: readonly Operation[], flow: ControlFlow): Iterable<Family> {
  const vectorsAmong = new Map<readonly number[], number[]>();
  const vectorsIn = (operand: Operand): number[] | undefined => {
    const { sites } = flow.valuesOf(operand);
    const isVector = (site: number): boolean => flow.site?.(site).type === Type.vector;
    return sites && remember(vectorsAmong, sites, () => sites.filter(isVector));
  };
  const partition = new Partition<number>();
  const uses = operations.flatMap((operation) => {
    const { primitive, args, result } = operation;
    const subjects = itemsMadeBy(operation)
      ? [result]
      : args.filter((_, i) => primitive.parameters[i] === Type.vector && primitive !== length);
    const sites = subjects.flatMap((subject) => vectorsIn(subject) ?? []);
    for (const site of sites) partition.join(sites[0], site);
    return sites.length === 0 ? [] : [{ operation, sites }];
  });

  const families = new Map<number, Family>();
  const familyOf = (site: number): Family =>
    remember(families, partition.find(site), () => ({ makers: new Map(), accesses: [] }));
  const made = new Set<number>();
  for (const { operation, sites } of uses) {
    const { primitive, args } = operation;
    const family = familyOf(sites[0]);
    const items = itemsMadeBy(operation);
    if (items !== undefined) {
      family.makers.set(operation, items);
      for (const site of sites) made.add(site);
    } else if (primitive !== load && primitive !== store) {
      family.obstacle ??= `it is given to ${primitive.name}`;
    } else if ((smallNumber(args[1]) ?? longest) >= longest) {
      family.obstacle ??= 'an index into it is no small constant';
    } else {
      family.accesses.push(operation);
    }
  }

  for (const [root, sites] of partition.classes()) {
    const family = familyOf(root);
    const lengths = new Set([...family.makers.values()].map((items) => items.length));
    if (!sites.every((site) => made.has(site))) family.obstacle ??= 'it meets other vectors';
    if (lengths.size > mostLengths) family.obstacle ??= 'it meets vectors of many lengths';
    if (!sites.every((site) => flow.site?.(site).isSeenWhole))
      family.obstacle ??= 'code that is not seen may get it';
  }
  return families.values();
}

function smallNumber(operand: Operand): number | undefined {
  const value = operand.kind === 'constant' ? operand.value : undefined;
  return typeof value === 'number' && value >= 0 && value <= longest ? value : undefined;
}

/** If it makes a vector that is short enough. */
function itemsMadeBy({ primitive, args, spread }: Operation): Operand[] | undefined {
  if (spread) return undefined;
  if (primitive === vector) return args.length > 0 && args.length <= longest ? args : undefined;
  const count = primitive === makeVector ? smallNumber(args[0]) : undefined;
  return count ? Array.from({ length: count }, () => args[1] ?? constant(unspecified)) : undefined;
}

function become(operation: Operation, name: string, args: Operand[]): void {
  Object.assign(operation, { primitive: primitiveNamed(name), args, known: undefined });
}

function assertTuples(program: Program, accesses: ReadonlySet<unknown>): void {
  const [primitive, message] = [primitiveNamed('%tuple?'), 'this vector is a tuple'];
  for (const block of program.lambdas.flatMap(({ blocks }) => [...blocks.values()])) {
    block.statements = block.statements.flatMap((statement) => {
      if (!accesses.has(statement)) return statement;
      const { args, at } = statement;
      const trap: Check = { kind: 'check', primitive, args: [args[0]], message, proved: true, at };
      return [trap, statement];
    });
  }
}
