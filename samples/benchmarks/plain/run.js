/**
 * Runs the plain JavaScript twin of a benchmark, which has the same algorithm, input and output but
 * checks nothing: `schemec bench fib.scm --against 'node plain/run.js {}'`.
 */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

const { default: main } = await import(`./${basename(process.argv[2], '.scm')}.js`);
const input = readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
console.log(String(main(...input)));
