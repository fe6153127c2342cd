/**
 * R6RS's `let-syntax` and `letrec-syntax`, whose forms join the body or top level around them. They open
 * no scope: each keyword is replaced throughout by an alias, which is bound where the forms go.
 */
import { complete, descend, type Recursion } from '../../recursion.js';
import { operandsOf, requireDistinct } from '../../syntax/shapes.js';
import {
  binderOf,
  identifier,
  textOf,
  unlabelled,
  type Name,
  type Syntax,
} from '../../syntax/syntax.js';
import type { Budget } from '../budget.js';
import { Renaming } from '../environment.js';
import type { Splicer } from '../meanings.js';
import { macroOf } from '../transformers/index.js';
import { clausesOf } from './binding.js';

/** `home` says whether the macros' templates see the macros themselves. */
export function splicingLetSyntax(home: 'inside' | 'outside'): Splicer['contents'] {
  return (form, expander) => {
    const [clauses, ...forms] = operandsOf(form, '((name transformer) …) form …', 1);
    const { names, operands } = clausesOf(clauses);
    requireDistinct(names);
    const { environment, budget } = expander;
    const renaming = new Renaming('substitution');
    const aliases = names.map(({ name }) => renaming.rename(name, environment.here()));
    const byName = new Map(names.map(({ name }, i) => [binderOf(name), aliases[i]]));
    const renamed = (syntax: Syntax): Syntax => complete(substitute(syntax, byName, budget));
    aliases.forEach((alias, i) => {
      const specification = home === 'inside' ? renamed(operands[i]) : operands[i];
      const macro = macroOf(textOf(alias), specification, expander);
      if (environment.depth > 0) environment.bind(alias, macro);
      else environment.top.definitions.set(alias, macro);
    });
    return forms.map(renamed);
  };
}

function* substitute(
  labelled: Syntax,
  names: ReadonlyMap<Name, Name>,
  budget: Budget,
): Recursion<Syntax> {
  const syntax = unlabelled(labelled);
  budget.spend(1 / 4);
  if (syntax.kind === 'identifier') {
    const name = names.get(binderOf(syntax.name));
    return name === undefined ? syntax : identifier(name, syntax.at);
  }
  if (syntax.kind !== 'list' && syntax.kind !== 'vector') return labelled;
  const items: Syntax[] = [];
  for (const item of syntax.items) items.push(yield* descend(substitute(item, names, budget)));
  if (syntax.kind === 'vector' || syntax.tail === undefined) return { ...syntax, items };
  return { ...syntax, items, tail: yield* descend(substitute(syntax.tail, names, budget)) };
}
