import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describePasses } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sweptConfigurations } from '#tools/cli/sweeps.js';
import { cliPath, folderWith, runCli } from '../../support/cli.js';

test('--vary tries every combination, the first values first', async () => {
  const all = await sweptConfigurations({ vary: ['edge-k=0,1', 'O=1,3'], strict: true });
  assert.equal(
    all.map(({ name }) => name),
    ['edge-k=0 O=1', 'edge-k=0 O=3', 'edge-k=1 O=1', 'edge-k=1 O=3'],
  );
  assert.equal(all[1].configuration, { strict: true, edgeK: 0, level: 3 });
});

test('--ablate turns off each pass that would run', async () => {
  const [base, ...others] = await sweptConfigurations({ ablate: true, level: 1, disable: ['cfa'] });
  const passes = describePasses().filter(
    ({ name, levels }) => levels.includes(1) && name !== 'cfa',
  );
  assert.equal(base.configuration.disable, ['cfa']);
  assert.equal(
    others.map(({ name, configuration }) => [name, configuration.disable]),
    passes.map(({ name }) => [`without ${name}`, ['cfa', name]]),
  );
});

test('a sweep that makes no sense is refused before any work', () => {
  const cwd = folderWith({ 'a.scm': '1', 'new.json': '{"version":2}', 'odd.json': '[]' });
  for (const [flags, message] of [
    [['--vary', 'edge-k'], '--vary takes OPTION=VALUE,VALUE'],
    [['--vary', 'edge-q=1,2'], "unknown option '--edge-q'"],
    [['--resume'], '--resume needs the results file'],
    [['--resume', '-o', 'new.json'], 'it has version 2'],
    [['--resume', '-o', 'odd.json'], 'does not hold the results'],
  ]) {
    const { status, stderr } = runCli(['bench', 'a.scm', ...flags], { cwd });
    assert.match(stderr, message);
    assert.is(status, 2);
  }
});

test('every format has the results, and names stay text', () => {
  const cwd = folderWith({
    '=1+1.scm': '(define (f x) (car x)) (write (f (f (f (list (list (list 1)))))))',
  });
  const outputs = ['r.json', 'r.csv', 'r.md', 'r.html', 'r.svg'];
  const configurations = ['--config=-O0', '--config', 'a</script>"];|=-O2'];
  const flags = [...configurations, '--runs', '2', ...outputs.flatMap((name) => ['-o', name])];
  const { stdout } = runCli(['bench', '=1+1.scm', ...flags], { cwd });
  const [json, csv, markdown, html, svg] = outputs.map((name) =>
    readFileSync(join(cwd, name), 'utf8'),
  );
  const { programs, comparisons } = JSON.parse(json);
  const [plain, best] = programs[0].measurements;
  assert.ok(best.counts.calls < plain.counts.calls && comparisons[0].costs.calls < 1);
  assert.ok(best.ratio.interval.low <= best.ratio.value);
  assert.match(stdout, /^against -O0 +programs +time +interval +compile +size +tests +calls/m);
  assert.match(csv, `\r\n'=1+1.scm,'-O0,ok,2,`);
  assert.match(csv, `\r\n'=1+1.scm,"a</script>""];|",ok,2,`);
  assert.match(markdown, String.raw`| a\</script\>"\];\| |`);
  for (const text of [html, svg]) {
    assert.match(text, 'a&#60;/script&#62;&#34;];');
    assert.not.match(text, /<\/?script|NaN/);
  }
});

test('an interrupted sweep goes on from its last whole round', async () => {
  // The other contender logs each run, and interrupts the sweep in the second round of b.scm.
  const judge =
    'echo "$1" >> log; [ "$(wc -l < log)" = 4 ] && kill -INT "$(cat pid)" && sleep 60; printf 1';
  const cwd = folderWith({ 'a.scm': '(write 1)', 'b.scm': '(write 1)', 'judge.sh': judge });
  const command = ['bench', '.', '-O0', '--runs', '2', '--against', 'sh judge.sh', '-o', 'r.json'];
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const child = spawn(process.execPath, [cliPath, ...command], { cwd, stdio: 'ignore' });
  writeFileSync(join(cwd, 'pid'), String(child.pid));
  assert.equal(await once(child, 'exit'), [130, null]);
  const first = JSON.parse(read('r.json'));
  assert.equal([first.interrupted, first.programs.length], [true, 1]);

  assert.is(runCli([...command, '--resume'], { cwd }).status, 0);
  const second = JSON.parse(read('r.json'));
  const timesIn = ({ measurements }) => measurements[0].runMilliseconds;
  assert.equal(second.programs[0], first.programs[0]);
  assert.equal(timesIn(second.programs[1]).slice(0, -1), timesIn(first.unfinished[0]));
  assert.equal(
    read('log')
      .match(/\w(?=\.scm)/g)
      .join(''),
    'aabbb',
  );

  writeFileSync(join(cwd, 'a.scm'), '(display 1)');
  runCli([...command, '--resume'], { cwd });
  assert.equal(
    read('log')
      .match(/\w(?=\.scm)/g)
      .join(''),
    'aabbbaa',
  );
  assert.match(
    runCli([...command, '--resume', '-O1'], { cwd }).stderr,
    'configurations have changed',
  );
});

test.run();
