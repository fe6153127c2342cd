/** The second half of the package build: writes into dist/ what is prepared ahead of time. */
import { generateBundle } from './generate-bundle.js';
import { generateEvalIndex } from './generate-eval-index.js';
import { generateGrammar } from './generate-grammar.js';
import { generateRuntimeIndex } from './generate-runtime-index.js';
import { generateSandbox } from './generate-sandbox.js';
import { generateSourceMap } from './generate-source-map.js';

generateGrammar();
// This step reads Scheme, so it can be loaded only once the grammar is there.
(await import('./generate-libraries.js')).generateLibraries();
await generateSandbox(generateRuntimeIndex());
generateEvalIndex();
await generateSourceMap();
await (await import('./generate-prepared.js')).generatePrepared();
await (await import('./generate-repl.js')).generateRepl();
await generateBundle();
await (await import('./generate-pages.js')).generatePages();
