/**
 * One dispatch for a chain of tests. Where a value is tested against one symbol, character, type or
 * record type after another, it is turned into a small integer once, and the tests compare that.
 * Code generation writes any such chain as a `switch`.
 */
import {
  constant,
  definePass,
  isSubtype,
  primitiveNamed,
  Type,
  unreachable,
  type Branch,
  type Label,
  type Program,
  type Value,
} from '../../../compiler/pass-api.js';
import { controlFlow } from '../../analyses/cfa/control-flow.js';
import { findChains, type Chain, type Sort } from './chains.js';
import { characterKeys, RecordKeys, SymbolKeys, typeKeys, type Key, type Keys } from './keys.js';

export const dispatch = definePass({
  name: 'dispatch',
  summary: 'Turn a chain of tests on one value into one switch',
  preserves: [controlFlow],
  run(program, context) {
    const keys: Record<Sort, Keys> = {
      symbols: new SymbolKeys(program),
      characters: characterKeys,
      'record types': new RecordKeys(program),
      types: typeKeys,
    };
    const candidates = program.lambdas
      .flatMap(findChains)
      .map(({ lambda, links }) => ({ lambda, links: keys[links[0].sort].worthwhile(links) }))
      .filter(({ links }) => links.length > 0);
    if (candidates.length === 0) return;

    const flow = context.analysis(controlFlow);
    // The longest chains go first, and so get the densest codes.
    candidates.sort((a, b) => b.links.length - a.links.length);
    const chains = candidates.filter((chain) => {
      const [{ sort, subject, test }] = chain.links;
      const tests = `${chain.links.length} tests of ${sort}`;
      const obstacle = keys[sort].obstacle?.(choicesIn(chain), flow.valuesOf(subject));
      if (obstacle !== undefined) context.missed(test, `${tests} stay apart: ${obstacle}`);
      if (obstacle !== undefined || !context.apply(test, `makes one dispatch of ${tests}`))
        return false;
      keys[sort].admit?.(choicesIn(chain));
      return true;
    });
    for (const each of Object.values(keys)) each.settle?.();
    for (const chain of chains) {
      const [{ sort, subject }] = chain.links;
      const key = keys[sort].keyFor(choicesIn(chain));
      const guarded = key.guard?.test?.kind === 'type' ? key.guard.test.type : Type.none;
      const isSure = guarded !== Type.none && isSubtype(flow.typeOf(subject), guarded);
      const { checkFacts } = context.settings;
      rewrite(program, chain, isSure ? { ...key, guard: undefined } : key, checkFacts);
    }
  },
});

function choicesIn({ links }: Chain): Value[] {
  return links.flatMap(({ choices }) => choices);
}

function rewrite(program: Program, { lambda, links }: Chain, key: Key, checkFacts: boolean): void {
  const [{ block, subject, test: first }] = links;
  const { at } = first;
  const blockOf = (test: Branch): Label => program.newBlock(lambda, [], [], test).label;
  const trap = (): Label => program.newBlock(lambda, [], [], unreachable(at)).label;
  /** Under `--check-facts` the old test is made too, and must give this answer. */
  const asserting = (test: Branch, answer: boolean, next: Label): Label => {
    if (!checkFacts) return next;
    const [consequent, alternative] = answer ? [next, trap()] : [trap(), next];
    return blockOf({ ...test, args: [...test.args], consequent, alternative });
  };

  let otherwise = links[links.length - 1].test.alternative;
  for (const { test } of links) otherwise = asserting(test, false, otherwise);
  const code = program.newVariable('kind');
  const targets = new Map<number, Label>();
  for (const { test, choices } of links) {
    const target = asserting(test, true, test.consequent);
    for (const value of choices.map(key.codeOf))
      if (!targets.has(value)) targets.set(value, target);
  }
  let next = otherwise;
  for (const [value, consequent] of [...targets].reverse()) {
    const [primitive, args] = [primitiveNamed('eq?'), [code, constant(value)]];
    next = blockOf({ kind: 'branch', primitive, args, consequent, alternative: next, at });
  }

  const start = lambda.block(next);
  const keyed = key.guard === undefined ? block : program.newBlock(lambda);
  keyed.statements.push({
    kind: 'operation',
    result: code,
    primitive: key.read,
    args: [subject],
    at,
  });
  keyed.exit = start.exit;
  if (key.guard === undefined) return;
  block.exit = {
    kind: 'branch',
    primitive: key.guard,
    args: [subject],
    consequent: keyed.label,
    alternative: otherwise,
    at,
  };
}
