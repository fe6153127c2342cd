/** Tests that need an outside program say that they were skipped where it is absent, except in CI. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function isInstalled(program) {
  return process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, program)));
}

/** Use as `needing(test, 'guile')('agrees with Guile', () => …)`. */
export function needing(suite, program) {
  if (isInstalled(program)) return suite;
  return (name) => {
    if (process.env.CI) {
      suite(name, () => {
        throw new Error(`${program} is not installed, and CI skips nothing`);
      });
    } else {
      console.log(`skipped, since ${program} is not installed: ${name}`);
      suite.skip(name);
    }
  };
}
