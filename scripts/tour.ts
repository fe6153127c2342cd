/** `npm start`: builds and runs samples/tour.scm, then shows what the optimizer did to it. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { formatTable, print } from '../tools/cli/terminal.js';
import { compile } from '../index.js';
import type { Remark } from '../compiler/options.js';

const filename = 'samples/tour.scm';
const output = 'dist/tour.js';
const examplesPerPass = 2;

const source = readFileSync(filename, 'utf8');
const { code, remarks, stats } = await compile(source, { filename });
if (code === undefined) throw new Error(`${filename} does not compile`);
writeFileSync(output, code);

print(`$ schemec build ${filename} -o ${output} && node ${output}\n`);
execFileSync(process.execPath, [output], { stdio: 'inherit' });

const byPass = new Map<string, Remark[]>();
for (const remark of remarks.filter(({ kind, at }) => kind === 'applied' && at !== undefined)) {
  byPass.set(remark.pass, [...(byPass.get(remark.pass) ?? []), remark]);
}
const rows = [...byPass].flatMap(([pass, applied]) => {
  const step = Math.ceil(applied.length / examplesPerPass);
  return applied
    .filter((_, index) => index % step === 0)
    .map(({ at, message }, index) => [
      index === 0 ? `${pass} (${applied.length})` : '',
      `line ${at?.line}`,
      message,
    ]);
});
const sizes = stats.flatMap(({ size }) => size ?? []);
print(`\nWhat the optimizer did, taking the program from ${sizes[0]} terms to ${sizes.at(-1)}:\n`);
print(formatTable([['pass (changes)', 'where', 'for example'], ...rows], 3));
print(`\nTo see all of it: npx schemec build ${filename} -o ${output} --remarks --stats`);
