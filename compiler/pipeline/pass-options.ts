/** The options of single passes. A value may come as text, and is read by its default's type. */
import { UsageError } from '../source/diagnostic.js';
import type { OptionValue, Pass, PassOptions } from './pass.js';

export function checkPassOptions(given: PassOptions, named: (name: string) => Pass): void {
  for (const key of Object.keys(given)) {
    const [, name, option] = /^([^.]+)\.(.+)$/.exec(key) ?? [];
    if (name === undefined)
      throw new UsageError(`a pass option is named PASS.OPTION, not "${key}"`);
    const known = Object.keys(optionsFor(named(name), given));
    if (known.includes(option)) continue;
    const hint = known.length === 0 ? 'it has none' : `it has ${known.join(', ')}`;
    throw new UsageError(`the pass "${name}" has no option "${option}"; ${hint}`);
  }
}

export function optionsFor({ name, options = {} }: Pass, given: PassOptions = {}): PassOptions {
  return Object.fromEntries(
    Object.entries(options).map(([option, fallback]) => {
      const key = `${name}.${option}`;
      return [
        option,
        given[key] === undefined ? fallback : read(key, String(given[key]), fallback),
      ];
    }),
  );
}

function read(key: string, text: string, fallback: OptionValue): OptionValue {
  if (typeof fallback === 'string') return text;
  if (typeof fallback === 'boolean') {
    if (text === 'true' || text === 'false') return text === 'true';
    throw new UsageError(`the option ${key} must be true or false, not "${text}"`);
  }
  if (text.trim() !== '' && !Number.isNaN(Number(text))) return Number(text);
  throw new UsageError(`the option ${key} must be a number, not "${text}"`);
}
