/** Shrinks one flow graph: skips empty blocks, joins straight lines and drops needless parameters. */
import {
  canFail,
  copy,
  jump,
  remember,
  replaceSuccessors,
  sameOperand,
  successorsOf,
  sweepBlocks,
  type Block,
  type Exit,
  type Label,
  type Lambda,
  type Operand,
} from '../../../compiler/pass-api.js';
import { decideByConstants } from '../../analyses/constants.js';
import type { Round } from './round.js';

export function simplifyGraph(lambda: Lambda, round: Round): void {
  if (lambda.blocks.size === 1) return;
  const mayChange = (): boolean => round.mayTidy(lambda);
  skipEmptyBlocks(lambda, round, mayChange);
  if (round.reshaped.has(lambda)) sweepBlocks(lambda);
  dropNeedlessParameters(lambda, mayChange);
  joinStraightLines(lambda, mayChange);
}

/** From the last block up, so that a chain of empty blocks is skipped in one go. */
function skipEmptyBlocks(lambda: Lambda, round: Round, mayChange: () => boolean): void {
  /** It has no statements, and its parameters are used by its exit alone. */
  const isEmpty = ({ statements, parameters, exit }: Block): boolean => {
    if (statements.length > 0) return false;
    if (parameters.length === 0) return true;
    if (parameters.length === 1) {
      const [only] = parameters;
      return round.uses(only) === exit.args.reduce((count, arg) => count + Number(arg === only), 0);
    }
    const mentions = new Map<Operand, number>();
    for (const arg of exit.args) mentions.set(arg, (mentions.get(arg) ?? 0) + 1);
    return parameters.every((each) => round.uses(each) === (mentions.get(each) ?? 0));
  };

  const beyond = (label: Label): Label => {
    const block = lambda.block(label);
    const { exit, parameters } = block;
    if (exit.kind !== 'jump' || !isEmpty(block)) return label;
    const passesOn =
      exit.args.length === parameters.length && exit.args.every((arg, i) => arg === parameters[i]);
    if (!passesOn || !mayChange()) return label;
    lambda.block(exit.target).at ??= block.at;
    return exit.target;
  };

  const shortcut = (exit: Exit): Exit | undefined => {
    if (exit.kind === 'branch') {
      const isPointless = exit.consequent === exit.alternative && !canFail(exit);
      return isPointless ? jump(exit.consequent, [], exit.at) : undefined;
    }
    const [label] = successorsOf(exit);
    const target = label === undefined ? undefined : lambda.block(label);
    if (target === undefined || !isEmpty(target)) return undefined;
    const last = target.exit;
    if (exit.kind === 'call') {
      const returnsResult = last.kind === 'return' && last.args[0] === target.parameters[0];
      return returnsResult ? { ...exit, next: undefined } : undefined;
    }
    if (last.kind !== 'return' && last.kind !== 'jump' && last.kind !== 'branch') return undefined;
    const passed = new Map<Operand, Operand>(
      target.parameters.map((each, i) => [each, exit.args[i]]),
    );
    const args = last.args.map((arg) => passed.get(arg) ?? arg);
    if (last.kind === 'return' || last.kind === 'jump')
      return { ...last, args, at: exit.args.length > 0 ? exit.at : last.at };
    if (target.parameters.length !== 1) return undefined;
    const answer = decideByConstants(last.primitive, args);
    return answer === undefined
      ? undefined
      : jump(answer ? last.consequent : last.alternative, [], exit.at);
  };

  // Passing a loop's header would give the loop a second entry.
  const headers = new Set<Label>();
  const seen = new Set<Label>();
  for (const { label, exit } of lambda.blocks.values()) {
    seen.add(label);
    for (const successor of successorsOf(exit)) if (seen.has(successor)) headers.add(successor);
  }

  const skip = (label: Label): Label => (headers.has(label) ? label : beyond(label));
  for (const block of [...lambda.blocks.values()].reverse()) {
    replaceSuccessors(block.exit, skip);
    if (headers.size > 0 && successorsOf(block.exit).some((label) => headers.has(label))) continue;
    const exit = shortcut(block.exit);
    if (exit === undefined || !mayChange()) continue;
    block.exit = exit;
    round.addUses(exit.args);
  }
}

/** A parameter that only ever gets one value, or its own, is that value. */
function dropNeedlessParameters(lambda: Lambda, mayChange: () => boolean): void {
  const incoming = new Map<Label, Exit[]>();
  const continuations = new Set<Label>();
  for (const { exit } of lambda.blocks.values()) {
    if (exit.kind === 'jump' && exit.args.length > 0)
      remember(incoming, exit.target, () => []).push(exit);
    if (exit.kind === 'call' && exit.next !== undefined) continuations.add(exit.next);
  }
  for (const [label, exits] of incoming) {
    if (continuations.has(label)) continue;
    const block = lambda.block(label);
    const values = block.parameters.map((parameter, i): Operand | undefined => {
      const [first, ...others] = exits
        .map(({ args }) => args[i])
        .filter((arg) => arg !== parameter);
      return others.every((other) => sameOperand(first, other)) ? first : undefined;
    });
    if (values.every((value) => value === undefined) || !mayChange()) continue;
    const copies = block.parameters.flatMap((parameter, i) => {
      const value = values[i];
      return value === undefined ? [] : [copy(parameter, value, exits[0].at)];
    });
    block.statements = [...copies, ...block.statements];
    block.parameters = block.parameters.filter((_, i) => values[i] === undefined);
    for (const exit of exits) exit.args = exit.args.filter((_, i) => values[i] === undefined);
  }
}

function joinStraightLines(lambda: Lambda, mayChange: () => boolean): void {
  const entries = new Map<Label, number>();
  for (const { exit } of lambda.blocks.values()) {
    if (exit.kind === 'jump' && exit.args.length === 0) entries.set(exit.target, 0);
  }
  if (entries.size === 0) return;
  for (const { exit } of lambda.blocks.values()) {
    for (const label of successorsOf(exit)) {
      const count = entries.get(label);
      if (count !== undefined) entries.set(label, count + 1);
    }
  }
  for (const block of lambda.blocks.values()) {
    for (
      let { exit } = block;
      exit.kind === 'jump' && entries.get(exit.target) === 1;
      { exit } = block
    ) {
      const next = lambda.block(exit.target);
      if (next.parameters.length > 0 || !mayChange()) break;
      if (block.statements.length === 0) block.at ??= next.at;
      for (const statement of next.statements) block.statements.push(statement);
      block.exit = next.exit;
      lambda.blocks.delete(next.label);
    }
  }
}
