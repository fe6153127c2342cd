/**
 * Generates programs that end, print much of their state, and avoid what R7RS leaves open. Each has
 * its own few types and its own mix of constructs, since a feature that is absent from one program
 * leaves room for another to be dense (Groce and others' swarm testing).
 */
import { readFileSync } from 'node:fs';
import { type Form, isHeadedBy, isList, parseForms } from '../form.js';
import { printForms } from '../print-forms.js';
import type { Random } from '../random.js';
import { boundaryProductions } from './boundary.js';
import { Context, emptyScope, type Palette, type Place, type Production } from './context.js';
import { controlProductions, reentry } from './control.js';
import { builtOnce, continuationPassing, passedObject, stateMachine } from './higher-order.js';
import { countedWalk, longChain, lookingHelper, overlappingClauses } from './decisions.js';
import { deepRecursion, reducedProduct, shortVectors, variadicCalls } from './idioms.js';
import {
  combinator,
  forwardReference,
  inexactLoop,
  inexactStores,
  treeRecursion,
} from './kernels.js';
import { accumulation, earlierClosure, loopProductions } from './loops.js';
import { matchProductions } from './matches.js';
import { possibleMistake } from './mistakes.js';
import { procedureParts, procedureProductions, usesOf } from './procedures.js';
import { branchProductions } from './questions.js';
import { overflow, staleField, statementProductions, twins, unusedCheck } from './statements.js';
import { tangle } from './tangles.js';
import * as types from './types.js';
import { any, boolean, integer, list, number, procedure, thunk, unary } from './types.js';
import { leaf, valueProductions } from './values.js';

export interface GeneratorOptions {
  /** Whether to use `match`, which not every Scheme has. */
  readonly matcher: boolean;
  /** Whether some programs call JavaScript, or make mistakes, as under no other Scheme they can. */
  readonly javaScript?: boolean;
}

const preludePath = '../../../../tools/differential/generator/prelude.scm';
const prelude = parseForms(readFileSync(new URL(preludePath, import.meta.url), 'utf8'));

export function generateProgram(random: Random, options: GeneratorOptions): string {
  let context = new Context(random, drawPalette(random, options), emptyScope, 0);
  const definitions: Form[] = [];
  const globals: Place[] = [];
  const define = (variable: Place, definition: Form): void => {
    definitions.push(definition);
    globals.push(variable);
    context = context.binding(variable);
  };

  for (let count = random.between(1, 3); count > 0; count--) {
    const variable = context.variable(context.someType(), 0.5);
    const value = context.safe().sized(2).expression(variable.type);
    define(variable, [
      'define',
      variable.form,
      random.chance(0.5) ? context.obscure(value) : value,
    ]);
  }
  const procedureTypes = context.palette.types.filter((type) => type.kind === 'procedure');
  for (let count = random.between(1, 2); count > 0; count--) {
    const type = random.pick(procedureTypes);
    const variable = context.variable(type);
    const [formals, ...body] = procedureParts(context.sized(random.between(3, 10)), type);
    define(variable, ['define', [variable.form, ...formals], ...body]);
  }

  const scenes = random.some(1, 3, () => scene(context.sized(random.between(4, 11))));
  if (random.chance(0.36)) {
    const { definition, uses } = combinator(context.sized(5));
    definitions.push(definition);
    scenes.push(uses);
  }
  if (random.chance(0.15)) scenes.push(inexactLoop(context.sized(4)));
  if (random.chance(0.22)) scenes.push(forwardReference(context.sized(2)));
  if (random.chance(0.18)) scenes.push(inexactStores(context.sized(2)));
  if (random.chance(0.08)) scenes.push(treeRecursion(context.sized(3)));
  const apart = new Context(random.aside('higher-order'), context.palette, context.scope, 3);
  for (const kernel of [continuationPassing, builtOnce, passedObject, stateMachine]) {
    if (!apart.random.chance(0.2)) continue;
    const { definitions: added, uses } = kernel(apart);
    definitions.push(...added);
    scenes.push(uses);
  }
  const decisions = random.aside('decisions');
  for (const kernel of [longChain, countedWalk, lookingHelper, overlappingClauses])
    if (decisions.chance(0.2)) scenes.push(kernel(decisions));
  const use = (variable: Place): Form[] => usesOf(context.sized(1), variable);
  const procedures = globals.filter(({ type }) => type.kind === 'procedure');
  const statements = [
    ...scenes.map((form) => protect(context, [form])),
    ...procedures.map((variable) =>
      protect(
        context,
        random.some(1, 2, () => use(variable)[0]),
      ),
    ),
    ...globals.filter((variable) => !procedures.includes(variable)).flatMap(use),
  ];
  // Only some chains are long enough for a dispatch, so there are more of them.
  const chains = random.aside('chains');
  if (chains.chance(0.6)) statements.unshift(attempted(longChain(chains)));
  const aside = random.aside('mistakes');
  if (options.javaScript && aside.chance(0.2)) statements.unshift(possibleMistake(aside));
  statements.unshift(...idioms(context, random.aside('idioms'), !options.javaScript));
  // R7RS leaves it open whether an error that ends the program leaves its winds.
  const winds = atomsIn([definitions, statements], new Set()).has('dynamic-wind');
  const steps = winds ? statements.map(attempted) : statements;
  // Variables at top level are locations of their own kind, so both kinds are tried.
  const body = random.chance(0.5)
    ? [...definitions, ...steps]
    : [['let', [], ...definitions, ...steps]];
  return printForms(withPreamble(body));
}

function drawPalette(random: Random, { matcher, javaScript }: GeneratorOptions): Palette {
  const crosses = javaScript === true && random.chance(0.15);
  const container = random.pick([types.pairOf, types.pairOf, types.recordOf, types.vectorOf]);
  const cell = container(any, random.pick([integer, any, number]));
  const holder = random.pick([types.pairOf, types.recordOf, types.vectorOf])(
    random.pick([unary, thunk, cell]),
    random.pick([integer, unary, cell]),
  );
  const procedures = [
    procedure([any], any),
    procedure([any, integer], any),
    procedure([number, number], number),
    procedure([unary, integer], integer),
    procedure([unary], unary),
    procedure([thunk], any),
    procedure([cell, cell], any),
    procedure([integer], cell),
    procedure([holder], integer),
    types.factory,
    thunk,
  ];
  const vary = <Request>(productions: readonly Production<Request>[]): Production<Request>[] =>
    productions.map(({ weight, make }) => ({
      make,
      weight: weight * random.pick([weight < 5 ? 0 : 0.5, 0.5, 1, 1, 3]),
    }));
  let names = 0;
  return {
    types: [
      ...[integer, integer, any, any, cell, cell, holder, unary],
      random.pick([number, boolean, list]),
      ...random.some(3, 3, () => random.pick(procedures)),
    ],
    expressions: vary([
      ...valueProductions,
      ...branchProductions,
      ...procedureProductions,
      ...loopProductions,
      ...controlProductions,
      ...(matcher ? matchProductions : []),
      ...(crosses ? boundaryProductions : []),
    ]),
    statements: vary(statementProductions),
    leaf,
    crosses,
    edginess: random.pick([0, 0.05, 0.15, 0.5]),
    freshName: (prefix) => `${prefix}${++names}`,
  };
}

function idioms({ palette }: Context, random: Random, isPortable: boolean): Form[] {
  const context = new Context(random, palette, emptyScope, 0);
  return [
    ...(random.chance(0.3) ? [tangle(context, isPortable)] : []),
    ...(random.chance(0.12) ? [attempted(variadicCalls(context))] : []),
    ...(random.chance(0.25) ? [attempted(reducedProduct(context))] : []),
    ...(random.chance(0.3) ? [attempted(shortVectors(context, isPortable))] : []),
    ...(random.chance(0.15) ? [attempted(deepRecursion(context))] : []),
  ];
}

function scene(context: Context): Form {
  const { random } = context;
  if (random.chance(0.3)) return ['show', context.expression(any)];
  if (random.chance(0.2)) return context.statement();
  const traps = [
    () => staleField(context) ?? context.statement(),
    () => staleField(context) ?? context.statement(),
    () => overflow(context),
    () => twins(context),
    () => ['show', accumulation(context, any)],
    () => unusedCheck(context),
    () => ['show', reentry(context, any)],
    () => ['show', earlierClosure(context, integer)!],
  ];
  return random.pick(traps)();
}

/** Lets the program go on after an error. Once in a while, the error is left to end it. */
function protect({ random }: Context, statements: readonly Form[]): Form {
  return random.chance(0.85)
    ? ['attempt', ['lambda', [], ...statements]]
    : ['begin', ...statements];
}

function attempted(statement: Form): Form {
  return isHeadedBy(statement, 'attempt') ? statement : ['attempt', ['lambda', [], statement]];
}

function atomsIn(form: Form, atoms: Set<string>): Set<string> {
  if (isList(form)) for (const item of form) atomsIn(item, atoms);
  else atoms.add(form);
  return atoms;
}

/** Adds the imports and the definitions of the prelude that the body needs. */
function withPreamble(body: readonly Form[]): Form[] {
  const used = atomsIn(body, new Set());
  const needed: Form[] = [];
  for (const definition of prelude.toReversed() as Form[][]) {
    const [keyword, name] = definition.flat() as string[];
    const isUsed =
      keyword === 'define' ? used.has(name) : [...used].some((atom) => atom.includes(name));
    if (!isUsed) continue;
    needed.unshift(definition);
    atomsIn(definition, used);
  }
  const imports = [
    ...[
      ['scheme', 'base'],
      ['scheme', 'write'],
    ],
    ...(used.has('case-lambda') ? [['scheme', 'case-lambda']] : []),
    ...(used.has('match') ? [['ice-9', 'match']] : []),
    ...(used.has('js-get') || used.has('js-call') ? [['schemec', 'js']] : []),
  ];
  return [['import', ...imports], ...needed, ...body];
}
