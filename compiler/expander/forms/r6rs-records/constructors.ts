/**
 * The constructor of a type whose ancestors are known. Its protocols are put together from lambdas
 * with fixed parameters, so that inlining leaves one allocation.
 */
import { complete, descend, type Recursion } from '../../../recursion.js';
import { call, lambda, primitiveCall, reference, temporary, type At } from '../../build.js';
import type { CoreVariable, Expression, Lambda } from '../../core.js';
import type { Expander } from '../../expander.js';
import type { Protocol, StaticType } from '../../record-names.js';

/** No part has a position, so that a fault is placed at the user's call. */
const at = undefined;

const referencesTo = (variables: readonly CoreVariable[]): Expression[] =>
  variables.map((variable) => reference(variable, at));

/** Makes the record, given all its fields. */
type Allocation = (fields: Expression[]) => Expression;

export function constructorOf(
  type: StaticType,
  allocate: Allocation,
  name: string,
  place: At,
  expander: Expander,
): Expression {
  const maker = new ConstructorMaker(allocate, name, expander);
  const count = arityOf(type);
  if (count === undefined) {
    return call(
      expander.referTo(type.protocol!.procedure, at),
      [complete(maker.seed(type, []))],
      place,
    );
  }
  const parameters = parametersFor(type, count);
  return lambda({ parameters }, complete(maker.construction(type, parameters, [])), place);
}

/** How many arguments the type's constructor takes, if that is known. */
function arityOf({ protocol, shape }: StaticType): number | undefined {
  return protocol ? protocol.uncurried?.arity : shape.fieldNames.length;
}

function parametersFor({ protocol, shape }: StaticType, count: number): CoreVariable[] {
  return Array.from({ length: count }, (_, i) =>
    temporary(protocol ? 'argument' : shape.fieldNames[i]),
  );
}

/** `later` always holds the fields of the descendants, down to the type that is being made. */
class ConstructorMaker {
  constructor(
    private readonly allocate: Allocation,
    private readonly name: string,
    private readonly expander: Expander,
  ) {}

  /** Calls an ancestor's constructor. */
  *construction(
    type: StaticType,
    args: CoreVariable[],
    later: CoreVariable[],
  ): Recursion<Expression> {
    const { protocol, parent } = type;
    if (protocol === undefined) {
      if (parent === undefined) return this.allocate(referencesTo([...args, ...later]));
      const count = parent.shape.fieldNames.length;
      const rest = [...args.slice(count), ...later];
      return yield* descend(this.construction(parent, args.slice(0, count), rest));
    }
    const seed = yield* descend(this.seed(type, later));
    const { procedure, arity } = protocol.uncurried ?? {};
    return procedure && arity === args.length
      ? call(this.expander.referTo(procedure, at), [seed, ...referencesTo(args)], at)
      : call(this.applied(protocol, seed), referencesTo(args), at);
  }

  /** What a protocol is given. */
  *seed({ parent, shape }: StaticType, later: CoreVariable[]): Recursion<Expression> {
    const { name } = this;
    const own = shape.fieldNames.slice(parent?.shape.fieldNames.length).map(temporary);
    const fields = [...own, ...later];
    const takingOwn = (body: Expression): Lambda => lambda({ parameters: own }, body, at, name);
    if (parent === undefined) return takingOwn(this.allocate(referencesTo(fields)));
    const count = arityOf(parent);
    if (count !== undefined) {
      const parameters = parametersFor(parent, count);
      const body = yield* descend(this.construction(parent, parameters, fields));
      return lambda({ parameters }, takingOwn(body), at, name);
    }
    const rest = temporary('arguments');
    const inherited = this.applied(parent.protocol!, yield* descend(this.seed(parent, fields)));
    const body = primitiveCall('apply', [inherited, reference(rest, at)], at);
    return lambda({ parameters: [], rest }, takingOwn(body), at, name);
  }

  private applied({ procedure }: Protocol, seed: Expression): Expression {
    return call(this.expander.referTo(procedure, at), [seed], at);
  }
}

/** `(lambda (new) (lambda (a b) …))` as `(lambda (new a b) …)`, if it is of that form. */
export function uncurry(protocol: Expression): Lambda | undefined {
  if (protocol.kind !== 'lambda' || protocol.rest || protocol.parameters.length !== 1) return;
  const { parameters, body } = protocol;
  if (body.kind !== 'lambda' || body.rest || parameters[0].assigned) return;
  return { ...body, parameters: [...parameters, ...body.parameters] };
}

/** The other way round. */
export function curried({ procedure, arity }: NonNullable<Protocol['uncurried']>): Expression {
  const seed = temporary('new');
  const parameters = Array.from({ length: arity }, () => temporary('argument'));
  const body = call(reference(procedure, at), referencesTo([seed, ...parameters]), at);
  return lambda({ parameters: [seed] }, lambda({ parameters }, body, at), at);
}
