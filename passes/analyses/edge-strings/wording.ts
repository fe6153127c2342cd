/** Puts descriptions into words, for remarks and reports. */
import { basicTypes, Type, writeToString } from '../../../compiler/pass-api.js';
import { isInteger, soleValue, type Description } from './description.js';
import type { Finding } from './knowledge.js';

const mostNamed = 3;

function namesOf(type: Type): string[] {
  return Object.entries(basicTypes).flatMap(([name, bit]) => (type & bit & Type.any ? name : []));
}

export function inWords(description: Description): string {
  const { type, low, high } = description;
  const value = soleValue(description);
  if (value !== undefined) return writeToString(value);
  if (isInteger(description)) {
    const bounds = [low > -Infinity && `from ${low}`, high < Infinity && `up to ${high}`];
    return ['an integer', ...bounds.filter(Boolean)].join(' ');
  }
  const names = namesOf(type);
  if (names.length <= mostNamed) return names.join(' or ');
  const others = namesOf(~type);
  if (others.length > 0 && others.length <= mostNamed) return `anything but ${others.join(' or ')}`;
  return type & Type.false ? 'anything' : 'a true value';
}

/** `names` are those of the values that the finding may be about. */
export function findingInWords(
  { root, path, description }: Finding,
  names: readonly string[],
): string {
  const place = path.reduce((object, { field }) => `(${field} ${object})`, names[root]);
  return `${place} is ${inWords(description)}`;
}
