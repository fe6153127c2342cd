/** Runs the `schemec` command, and compiled files, as a user would. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// No test may touch the user's own cache. Those of the cache name a folder for it.
process.env.SCHEMEC_CACHE = 'off';

export const repository = fileURLToPath(new URL('../../', import.meta.url));
export const cliPath = join(repository, 'dist/tools/cli/launch.js');

/** Gives `{ stdout, stderr, status }`. The options are those of `spawnSync`: `cwd`, `input`, … */
export function runNode(args, options = {}) {
  const { stdout, stderr, status, error } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    timeout: 300_000,
    maxBuffer: 2 ** 28,
    ...options,
  });
  if (error) throw error;
  return { stdout, stderr, status };
}

export function runCli(args, options) {
  return runNode([cliPath, ...args], options);
}

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true })));

/** A folder that holds `{ 'a/b.scm': text }`, and is removed when the tests end. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'schemec-test-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
