/**
 * Builds the reader's grammar ahead of time. Importing Ohm's many modules would take longer than
 * compiling a small program, so its one-file build is wrapped in a function that runs on first need,
 * and the grammar's answers for the commonest lexemes are stored, so that the need seldom comes.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { grammar } from 'ohm-js';
import { commonShapes, lexemeKinds, question } from '../compiler/reader/shapes.js';

export function generateGrammar(): void {
  const read = (url: URL): string => readFileSync(url, 'utf8');
  const scheme = grammar(read(new URL('../../compiler/reader/scheme.ohm', import.meta.url)));
  // Ohm's typings lack this method, though its own command line relies on it.
  const recipe = (scheme as unknown as { toRecipe(): string }).toRecipe();
  const answers = commonShapes.flatMap((shape) =>
    lexemeKinds.map((kind) => [question(shape, kind), scheme.match(shape, kind).succeeded()]),
  );

  const ohm = import.meta.resolve('ohm-js');
  const module = `export const commonAnswers = ${JSON.stringify(answers)};

let grammar;
export function schemeGrammar() {
  return (grammar ??= loadOhm({}, {}).makeRecipe(JSON.parse(${JSON.stringify(recipe)})));
}

/*! Ohm: ${read(new URL('LICENSE', ohm))}*/
function loadOhm(module, exports) {
${read(new URL('dist/ohm.min.js', ohm)).replace(/^\/\/# sourceMappingURL.*/m, '')}
return exports;
}
`;
  writeFileSync(new URL('../compiler/reader/grammar.generated.js', import.meta.url), module);
}
