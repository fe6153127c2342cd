/** `node samples/benchmarks/boundary/measure.mjs`: the cost of one call across the boundary. */
import { readFileSync } from 'node:fs';
import { compile } from 'schemec';

const calls = 2_000_000;
const rounds = 9;

const { code } = await compile(readFileSync(new URL('calls.sld', import.meta.url), 'utf8'));
const { add, scale, size, callOut } = await import(
  `data:text/javascript,${encodeURIComponent(code)}`
);

const repeating = (call) => () => {
  let total = 0;
  for (let i = 0; i < calls; i++) total += call(i);
  return total;
};

const cases = {
  'into Scheme, two integers': repeating((i) => add(i, 1)),
  'into Scheme, a flonum': repeating((i) => scale(i + 0.5)),
  'into Scheme, a string': repeating(() => size('text')),
  'out to a declared import': () => callOut(calls),
};

for (const [name, run] of Object.entries(cases)) {
  const times = Array.from({ length: rounds }, () => {
    const start = process.cpuUsage();
    run();
    const { user, system } = process.cpuUsage(start);
    return ((user + system) * 1000) / calls;
  }).sort((a, b) => a - b);
  console.log(`${name.padEnd(28)}${times[rounds >> 1].toFixed(1).padStart(6)} ns`);
}
