/** Builds the reader's grammar ahead of time, which saves parsing its text on every start. */
import { readFileSync, writeFileSync } from 'node:fs';
import { grammar } from 'ohm-js';

export function generateGrammar(): void {
  const source = readFileSync(new URL('../../compiler/reader/scheme.ohm', import.meta.url), 'utf8');
  // Ohm's typings lack this method, though its own command line relies on it.
  const recipe = (grammar(source) as unknown as { toRecipe(): string }).toRecipe();
  const module = `import { makeRecipe } from 'ohm-js';
let grammar;
export function schemeGrammar() {
  return (grammar ??= makeRecipe(JSON.parse(${JSON.stringify(recipe)})));
}
`;
  writeFileSync(new URL('../compiler/reader/grammar.generated.js', import.meta.url), module);
}
