/** The command line and the environment, as Scheme data. */
import { environmentVariables, programArguments } from './system.js';
import { stringOf, type SchemeString } from './text/string.js';
import { arrayToList, Pair, type Value } from './values.js';

export function commandLine(): Value {
  return arrayToList(programArguments().map(stringOf));
}

export function environmentVariable(name: SchemeString): Value {
  // An inherited property, such as "toString", is no string.
  const value = environmentVariables()[name.toString()];
  return typeof value === 'string' && stringOf(value);
}

export function environmentAlist(): Value {
  const entries = Object.entries(environmentVariables());
  return arrayToList(entries.map(([name, value]) => new Pair(stringOf(name), stringOf(value!))));
}
