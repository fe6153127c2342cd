#!/usr/bin/env node
/**
 * The `schemec` executable. Loading the compiler's hundreds of modules takes longer than building a
 * small program, so the everyday commands run from a bundle of them. A plug-in must share its
 * modules with the compiler, so with one they are loaded as they are.
 */
const [command, ...args] = process.argv.slice(2);
const isEveryday = ['build', 'run', 'check'].includes(command);
const usesPlugin = args.some((arg) => arg.startsWith('--plugin'));

if (process.getBuiltinModule === undefined) {
  console.error(`schemec: error: it takes Node 20.16, or 22.3 or later, not ${process.version}`);
  process.exit(2);
}

const hasRun = command === 'run' && (await (await import('./run-program.js')).runIfCached(args));
if (!hasRun) {
  if (isEveryday && !usesPlugin) await (await import('./bundle.js')).loadBundle().run();
  else await (await import('./main.js')).finished;
}
