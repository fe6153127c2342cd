/** Tests that need an outside program say that they were skipped where it is absent, except in CI. */
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

export function findProgram(program) {
  if (isAbsolute(program)) return existsSync(program) ? program : undefined;
  const paths = process.env.PATH.split(delimiter).map((folder) => join(folder, program));
  return paths.find((path) => existsSync(path));
}

/** Use as `needing(test, 'guile')('agrees with Guile', () => …)`. */
export function needing(suite, program) {
  if (findProgram(program) !== undefined) return suite;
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
