/** Importing this module installs the hooks that plug-ins are loaded through, once in each thread. */
import { register } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { HookData } from './plugin-hooks.js';

/** Marks a specifier as one from the command line. */
export const packageScheme = 'schemec-plugin:';

register<HookData>('./plugin-hooks.js', import.meta.url, {
  data: {
    packageScheme,
    entryPoint: new URL('../../index.js', import.meta.url).href,
    workingFolder: pathToFileURL(resolve('anchor')).href,
  },
});
