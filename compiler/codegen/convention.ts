/**
 * How long lists of arguments are passed. The IR has every procedure's true arity, but JavaScript
 * puts arguments on the stack and takes only so many, so past a fixed count they travel in an array.
 * runtime/arguments.ts is the other half, for lists whose length is known only at run time.
 */
import type * as es from 'estree';
import { mostArguments } from '../../runtime/arguments.js';
import type { Arity } from '../ir/graph.js';
import type { Place } from './locals.js';
import type { Module } from './module.js';
import * as js from './syntax.js';

/** A procedure that does takes `...args`, and finds its parameters in `allArguments(args)`. */
export function takesOverflow({ required }: Arity): boolean {
  return required > mostArguments;
}

/** For a Scheme procedure, whose arity the caller need not know. */
export function passToProcedure(module: Module, args: es.Expression[]): es.Expression[] {
  if (args.length <= mostArguments) return args;
  const overflow = js.construct(module.runtime('Overflow'), [js.array(args.slice(mostArguments))]);
  return [...args.slice(0, mostArguments), overflow];
}

/** For the factory of a closure or the constructor of a record. */
export function passToMaker(contents: es.Expression[]): es.Expression[] {
  return contents.length <= mostArguments ? contents : [js.array(contents)];
}

/** A maker's parameters, and where it then finds each of these. */
export function receiveInMaker(names: es.Identifier[]): [es.Identifier[], Place[]] {
  if (names.length <= mostArguments) return [names, names];
  const contents = js.identifier('$contents');
  return [[contents], names.map((_, i) => js.member(contents, i))];
}
