/**
 * The constraints that come from data: which answers a test can give, and which types arithmetic can
 * return. Each rule looks at one type or constant at a time, so it means the same to every solver.
 */
import {
  meaningOf,
  remember,
  Type,
  typeOfValue,
  type Primitive,
  type PrimitiveUse,
  type Program,
  type Relation,
  type Value,
} from '../../../compiler/pass-api.js';
import type { Sets } from './sets.js';
import type { TokenSet } from './solver.js';
import { enumerable, mostConstants, openTypes } from './tokens.js';

const withOneValue = Type.boolean | Type.null | Type.eof | Type.unspecified;

/** The first constants that the program hands on, and so might test elsewhere. */
export function passedConstants(program: Program): Set<Value> {
  const found = new Set<Value>();
  for (const lambda of program.lambdas) {
    for (const term of lambda.terms()) {
      if ('primitive' in term && term.primitive.access === undefined) continue;
      for (const arg of term.args) {
        if (arg.kind !== 'constant' || !(typeOfValue(arg.value) & enumerable)) continue;
        if (found.add(arg.value as Value).size === mostConstants) return found;
      }
    }
  }
  return found;
}

function holds(relation: Relation, a: number, b: number): boolean {
  return relation.includes(a < b ? '<' : a > b ? '>' : '=');
}

export class AbstractData {
  private readonly resultTypes = new Map<Primitive, Map<number, Type>>();

  constructor(private readonly sets: Sets) {}

  /** Calls `then` with each answer that the test may give. */
  forEachAnswer(use: PrimitiveUse, sets: TokenSet[], then: (answer: boolean) => void): void {
    const { solver, tokens } = this.sets;
    const test = meaningOf(use);
    const answer = (mayPass: unknown, mayFail: unknown): void => {
      if (mayPass) then(true);
      if (mayFail) then(false);
    };
    if (test?.kind === 'type') {
      return solver.forEachType(sets[0], (types) =>
        answer(types & test.type, types & Type.unknown & ~test.type),
      );
    }
    if (test?.kind === 'shape') {
      return solver.forEachType(sets[0], (types) => answer(types & test.type, true));
    }

    const { args } = use;
    const subject = args.length === 2 && args[1].kind !== 'constant' ? 1 : 0;
    const other = args.length === 1 ? ({ kind: 'constant', value: 0 } as const) : args[1 - subject];
    if (test === undefined || other.kind !== 'constant') return answer(true, true);
    const { value } = other;
    let passes: (constant: Value) => boolean;
    if (test.kind === 'equivalence') {
      const type = typeOfValue(value);
      passes = (constant) => constant === value;
      solver.forEachType(sets[subject], (types) =>
        answer(openTypes(types) & type, openTypes(types) & ~(type & withOneValue)),
      );
    } else if (test.kind === 'order' && typeof value === 'number') {
      passes = (constant) =>
        subject === 0
          ? holds(test.relation, constant as number, value)
          : holds(test.relation, value, constant as number);
      solver.forEachType(sets[subject], (types) => answer(openTypes(types), openTypes(types)));
    } else {
      return answer(true, true);
    }
    solver.forEachConstant(sets[subject], (number) => {
      const token = tokens[number];
      if (token.kind !== 'constant') return;
      if (test.kind !== 'order' || typeof token.value === 'number') then(passes(token.value));
    });
  }

  /** The result of a primitive that returns only atoms. */
  resultOf(use: PrimitiveUse, operands: TokenSet[]): TokenSet {
    const { sets } = this;
    const { solver } = sets;
    const { primitive } = use;
    const [first, second] = operands;
    const isSharper = primitive.test ?? (primitive.resultFor && first && operands.length <= 2);
    if (!sets.hasData || solver.unifies || !isSharper) return sets.atoms(primitive.result);

    const result = solver.newSet();
    const add = (a: Type, b: Type): void => sets.addTypes(this.typeFor(primitive, a, b), result);
    if (primitive.test !== undefined) {
      this.forEachAnswer(use, operands, (answer) => sets.addTypes(typeOfValue(answer), result));
    } else if (second === undefined) {
      solver.forEachType(first, (a) => add(a & Type.any, -1));
    } else {
      solver.forEachType(first, (a) =>
        solver.forEachType(second, (b) => add(a & Type.any, b & Type.any)),
      );
    }
    return result;
  }

  /** The union over each basic type of `a` with each of `b`, which is -1 if it is absent. */
  private typeFor(primitive: Primitive, a: Type, b: Type): Type {
    const known = remember(this.resultTypes, primitive, () => new Map<number, Type>());
    return remember(known, b * (Type.any + 1) + a, () => {
      const cases = basicTypesIn(a).flatMap((left) =>
        b < 0 ? [[left]] : basicTypesIn(b).map((right) => [left, right]),
      );
      return cases.reduce((type, types) => type | (primitive.resultFor?.(types) ?? 0), 0);
    });
  }
}

function basicTypesIn(type: Type): Type[] {
  const types: Type[] = [];
  for (let rest = type; rest !== 0; rest &= rest - 1) types.push(rest & -rest);
  return types;
}
