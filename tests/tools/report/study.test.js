import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { steadyPrinter } from '#compiler/ir/print.js';
import { ChangeTracker } from '#tools/report/changes.js';
import { applyEdits } from '#tools/report/page/diffs.js';
import { study } from '#tools/report/study.js';
import { repository } from '../../support/cli.js';

const sources = ['tour', 'idioms/persistent-tree', 'idioms/guard-error', 'idioms/apply'].map(
  (name) => readFileSync(join(repository, `samples/${name}.scm`), 'utf8'),
);

test('watching a compilation changes neither its code nor its figures', async () => {
  const figures = (stats) =>
    stats.map(({ name, applied, missed, size }) => [name, applied, missed, size]);
  for (const [i, source] of sources.entries()) {
    const options = [{}, { level: 3 }, { cfa: '1cfa' }, { level: 0 }][i];
    const [{ data }, { code, stats }] = [
      await study(source, options),
      await compile(source, options),
    ];
    assert.is(data.code, code);
    assert.equal(figures(data.stages), figures(stats));
    assert.ok(data.procedures.every(({ drawings }) => drawings.length === 3));
  }
});

test('the tracker, which prints only blocks that changed, misses no change', async () => {
  for (const source of sources) {
    const [tracker, printer, texts] = [new ChangeTracker(), steadyPrinter(), new Map()];
    const observe = (stage, program) => {
      for (const { lambda, before, edits } of tracker.advance(program)) {
        const kept = applyEdits(before, edits).filter(([sign]) => sign !== '-');
        texts.set(lambda, kept.map((line) => line.slice(1)).join('\n'));
      }
      for (const lambda of program.lambdas) {
        const heading = printer.heading(lambda);
        const blocks = [...lambda.blocks.values()].flatMap((block) => printer.block(block));
        assert.fixture(texts.get(lambda), `${[heading, ...blocks].join('\n')})`, stage);
      }
    };
    await compile(source, { observe });
  }
});

test.run();
