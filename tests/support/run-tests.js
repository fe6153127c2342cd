/**
 * `npm test [-- WORD…]`: runs each test file whose path holds one of the words, in a process of its
 * own, several at a time, and ends with the totals.
 */
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { repository } from './cli.js';

const words = process.argv.slice(2);
const isLong = (path) => /\b(fuzz|page|programs|srfi|unplugin|sizes)\.test/.test(path);
const files = readdirSync(join(repository, 'tests'), { recursive: true })
  .map((path) => join('tests', path))
  .filter((path) => path.endsWith('.test.js'))
  .filter((path) => words.length === 0 || words.some((word) => path.includes(word)))
  // The longest go first, so that no core is left with one of them at the end.
  .sort((a, b) => isLong(b) - isLong(a));
const totals = { passed: 0, failed: 0, skipped: 0 };

async function runFile(file) {
  const start = performance.now();
  const options = { cwd: repository, timeout: 900_000, maxBuffer: 2 ** 28 };
  const { error, output } = await new Promise((resolve) => {
    execFile(process.execPath, [file], options, (error, stdout, stderr) =>
      resolve({ error, output: stripVTControlCharacters(stdout + stderr) }),
    );
  });
  const count = (label) => Number(output.match(new RegExp(`^  ${label}: +(\\d+)$`, 'm'))?.[1] ?? 0);
  const [total, passed, skipped] = ['Total', 'Passed', 'Skipped'].map(count);
  // A file that dies, or that runs no test, counts as one failure.
  const failed = Math.max(total - passed, error || total + skipped === 0 ? 1 : 0);
  totals.passed += passed;
  totals.failed += failed;
  totals.skipped += skipped;

  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${failed > 0 ? 'FAIL' : 'ok  '} ${file} (${passed} in ${seconds} s)`);
  if (failed > 0) console.log(output);
  else for (const line of output.match(/^skipped, .*/gm) ?? []) console.log(`     ${line}`);
}

const waiting = files.values();
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (const file of waiting) await runFile(file);
  }),
);

const { passed, failed, skipped } = totals;
console.log(`\n${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
process.exitCode = failed > 0 || passed === 0 || (skipped > 0 && process.env.CI) ? 1 : 0;
