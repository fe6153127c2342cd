/** A peephole rewrite: (expt x 3) becomes (* (* x x) x), which needs no call into the runtime. */
import { controlFlow, definePass, isSubtype, primitiveNamed, Type } from 'schemec';

export default definePass({
  name: 'small-powers',
  summary: 'Multiply out small constant powers',
  before: 'edge-strings',
  options: { most: 4 },
  run(program, context, { most }) {
    const flow = context.analysis(controlFlow);
    for (const lambda of program.lambdas) {
      for (const block of lambda.blocks.values()) {
        block.statements = block.statements.flatMap((statement) => {
          const exponent = constantExponent(statement);
          if (exponent === undefined || exponent < 2 || exponent > most) return [statement];
          // Each multiplication of inexact numbers rounds, and expt rounds only once.
          const safe = exponent === 2 ? Type.real : Type.exactInteger | Type.ratio;
          if (!isSubtype(flow.typeOf(statement.args[0]) & Type.number, safe)) {
            context.missed(statement, 'multiplying could round the power differently');
            return [statement];
          }
          if (!context.apply(statement, `multiplies out a power of ${exponent}`))
            return [statement];
          return multiplications(program, statement, exponent);
        });
      }
    }
  },
});

function constantExponent({ kind, primitive, args }) {
  if (kind !== 'operation' || primitive.name !== 'expt') return undefined;
  // An exact integer is a JavaScript number; an inexact one is a Flonum.
  return args[1].kind === 'constant' && typeof args[1].value === 'number'
    ? args[1].value
    : undefined;
}

function multiplications(program, { result, args: [base], at }, exponent) {
  const primitive = primitiveNamed('*');
  const statements = [];
  let product = base;
  for (let power = 2; power <= exponent; power++) {
    const next = power === exponent ? result : program.newVariable();
    statements.push({ kind: 'operation', result: next, primitive, args: [product, base], at });
    product = next;
  }
  return statements;
}
