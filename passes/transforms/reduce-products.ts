/**
 * A product that is reduced at once, as in `(modulo (+ (* a b) c) m)`, needs no bignum even if it is
 * past 2^53. Each step stays in its place, so errors come as they did.
 */
import {
  constant,
  definePass,
  fixnumRange,
  knownOfConstant,
  knownOperands,
  nothingKnown,
  onWideProduct,
  operandsOf,
  primitiveNamed,
  remember,
  Type,
  type Known,
  type Operand,
  type Operation,
  type Primitive,
  type Term,
} from '../../compiler/pass-api.js';

export const reduceProducts = definePass({
  name: 'reduce-products',
  summary: 'Reduce a wide product by a modulus or a mask without making a bignum',
  run(program, context) {
    const terms = program.lambdas.flatMap((lambda) => lambda.terms());
    const products = terms.filter((term) => isBinary(term, '*') && mayBeWide(term)) as Operation[];
    if (products.length === 0) return;
    const users = new Map<Operand, Term[]>(products.map(({ result }) => [result, []]));
    for (const term of terms) if (isBinary(term, '+')) users.set(term.result, []);
    for (const term of terms)
      for (const operand of operandsOf(term)) users.get(operand)?.push(term);

    const owners = new Map<Term, object>();
    for (const lambda of program.lambdas)
      for (const term of lambda.terms()) owners.set(term, lambda);
    const soleUser = (step: Operation): Operation | undefined => {
      const [user, another] = remember(users, step.result, () => []);
      if (another || user?.kind !== 'operation' || owners.get(user) !== owners.get(step)) return;
      return user.args.length === 2 && !user.spread && onWideProduct(user.primitive)
        ? user
        : undefined;
    };

    for (const product of products) {
      const next = soleUser(product);
      const sum = next && isBinary(next, '+') ? next : undefined;
      const reduction = sum ? soleUser(sum) : next;
      if (reduction === undefined || !reduces(reduction, (sum ?? product).result)) continue;
      if (
        context.apply(
          product,
          `this product is reduced by ${reduction.primitive.name}, with no bignum`,
        )
      )
        rewrite(product, sum, reduction);
    }
  },
});

function isBinary(term: Term, name: string): term is Operation {
  if (term.kind !== 'operation' || term.primitive !== primitiveNamed(name)) return false;
  return term.args.length === 2 && !term.spread;
}

/** A small factor seldom takes a product past 2^53, and the plain steps are shorter. */
const smallFactor = 2 ** 16;

function mayBeWide(product: Operation): boolean {
  const factors = knownOperands(product);
  const [a, b] = factors.map(({ low, high }) => Math.max(-low, high));
  const mayBeFixnums = factors.every(({ type }) => type & Type.fixnum);
  return mayBeFixnums && a * b > fixnumRange.high && Math.min(a, b) >= smallFactor;
}

/** A mask may come first, but a modulus may not. */
function reduces({ primitive, args }: Operation, partial: Operand): boolean {
  if (onWideProduct(primitive)?.parameters.length !== 5) return false;
  return args[0] === partial || primitive.split === 'fold';
}

type Input = readonly [Operand, Known];

function rewrite(product: Operation, sum: Operation | undefined, reduction: Operation): void {
  const inputsOf = (step: Operation): Input[] =>
    knownOperands(step).map((known, i) => [step.args[i], known]);
  const besides = (step: Operation, { result }: Operation): Input =>
    inputsOf(step)[step.args[0] === result ? 1 : 0];
  const partial = ({ result }: Operation): Input => [result, nothingKnown];
  const change = (step: Operation, inputs: Input[]): void => {
    step.primitive = onWideProduct(step.primitive) as Primitive;
    step.args = inputs.map(([operand]) => operand);
    if (step.known || product.known) step.known = inputs.map(([, known]) => known);
  };

  const factors = inputsOf(product);
  const addend: Input = sum ? besides(sum, product) : [constant(0), knownOfConstant(0)];
  const last = sum ?? product;
  change(reduction, [partial(last), besides(reduction, last), ...factors, addend]);
  if (sum) change(sum, [partial(product), addend, ...factors]);
  change(product, factors);
}
