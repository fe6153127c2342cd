/** How plug-ins are placed, loaded and given options, and how their faults are reported. */
import { analyze, compile, controlFlow, definePass, jump, lexicalFlow } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, runCli } from '../../support/cli.js';

const plugin = (more) => definePass({ name: 'mine', summary: '', run() {}, ...more });

async function faultOf(pass, options = {}) {
  try {
    const { diagnostics } = await compile('(write (read))', { plugins: [pass], ...options });
    return diagnostics[0].message;
  } catch (error) {
    return `usage: ${error.message}`;
  }
}

test('a plug-in runs where it says, and plug-ins that say the same keep their order', async () => {
  const plugins = [
    plugin({ name: 'first', before: 'shrink' }),
    plugin({ name: 'a', after: 'inline' }),
    plugin({ name: 'b', after: 'inline' }),
    plugin({ name: 'c', after: 'b' }),
  ];
  for (const level of [1, 3]) {
    const names = (await compile('', { plugins, level })).stats.map(({ name }) => name);
    assert.is(names[names.indexOf('lower') + 1], 'first');
    assert.equal(names.slice(names.lastIndexOf('inline') + 1).slice(0, 3), ['a', 'b', 'c']);
  }
});

test('options are read by the types of their defaults', async () => {
  let seen;
  const run = (program, context, options) => (seen = options);
  const pass = plugin({ options: { size: 1, loud: false, word: 'a' }, run });
  await compile('', { plugins: [pass], passOptions: { 'mine.size': '7', 'mine.loud': 'true' } });
  assert.equal(seen, { size: 7, loud: true, word: 'a' });
  for (const [passOptions, message] of [
    [{ 'mine.size': 'big' }, 'mine.size must be a number, not "big"'],
    [{ 'mine.sise': 1 }, 'has no option "sise"; it has size, loud, word'],
    [{ 'mien.size': 1 }, 'did you mean "mine"?'],
  ]) {
    assert.match(await faultOf(pass, { passOptions }), message);
  }
});

test('a plug-in can answer for control flow', async () => {
  const source = '(define (twice f) (write (f (f (read)))) (twice f)) (twice (lambda (x) x))';
  const run = (program, context) => context.provide(controlFlow, lexicalFlow);
  const inlines = async (plugins) =>
    (await compile(source, { plugins })).remarks.some(
      ({ message }) => message === 'inlines lambda',
    );
  const passes = ['cfa', 'mine', 'inline'];
  const { remarks } = await compile(source, { plugins: [plugin({ run })], passes });
  assert.ok(await inlines([]));
  assert.not(remarks.some(({ message }) => message === 'inlines lambda'));
});

test('whatever a plug-in gets wrong, the error names it', async () => {
  const entryOf = ({ main }) => main.block(main.entry);
  const fail = () => assert.unreachable('oops');
  for (const [more, message] of [
    [{ run: fail }, 'the plug-in pass "mine" failed: oops'],
    [{ run: async () => fail() }, 'the plug-in pass "mine" gave a promise'],
    [{ run: (_, context) => context.provide(controlFlow, fail) }, '"mine" failed: oops'],
    [{ run: (program) => entryOf(program).statements.reverse() }, '"mine" left the IR invalid'],
    [
      { run: (program) => entryOf(program).statements.push({ args: [] }) },
      '"mine" left the IR invalid',
    ],
    [{ run: (program) => (entryOf(program).exit = jump(-5, [])) }, '"mine" left the IR invalid'],
    [{ load: async () => fail }, '"mine" failed: oops'],
    [{ load: async () => fail() }, 'cannot load "mine": oops'],
    [{ name: 'inline' }, 'the name "inline", which is in use'],
    [{ name: 'a,b' }, '"a,b" needs a name made of'],
    [{ after: 'inlin' }, '"mine" has no place: there is no pass named "inlin"; did you mean'],
    [{ after: 'cfa', before: 'cfa' }, '"mine" may have before or after, but not both'],
    [{ reports: [{}] }, '"mine" needs name, prepare, compute and format'],
  ]) {
    assert.match(await faultOf(plugin(more)), message);
  }
  const reports = [{ name: 'odd', prepare: () => [], compute: fail, format: String }];
  const { diagnostics } = await analyze('odd', '', { plugins: [plugin({ reports })] });
  assert.match(diagnostics[0].message, 'the report "odd" of the plug-in pass "mine" failed: oops');
});

test('TypeScript and packages load outside any project, and see the running compiler', () => {
  const cwd = folderWith({
    'a.scm': '(write 1)',
    'typed.ts': `import { controlFlow, definePass, type Program } from 'schemec';
      import { Word } from './word.js';
      export default definePass({ name: 'typed', summary: '', options: { end: '.' },
        run(program: Program, context, { end }): void {
          context.note(program.main, Word.by + context.analysis(controlFlow).name + end);
        } });`,
    'word.ts': `export enum Word { by = 'by ' }`,
    'node_modules/only-esm/package.json': '{ "exports": { "import": "./main.mjs" } }',
    'node_modules/only-esm/main.mjs': `import { definePass } from 'schemec';
      export default [definePass({ name: 'packed', summary: '', run() {} })];`,
  });
  const flags = ['--plugin', 'typed.ts', '--plugin', 'only-esm', '--pass-option', 'typed.end=!'];
  const { stderr } = runCli(['build', 'a.scm', ...flags, '--remarks', '--stats'], { cwd });
  assert.match(stderr, 'note: by 0cfa! [typed]');
  assert.match(stderr, /^packed +\d/m);
  assert.match(runCli(['diff', 'a.scm', ...flags, '--config=-O2'], { cwd }).stdout, '1 agreed');
});

test('opt goes from text to text, and shows what each pass changed', () => {
  const input = `(schemec-ir 1)
    (lambda @main (b0 () (let x (+ 1 2)) (let y (write x)) (return y)))`;
  const flags = ['--passes', 'contify,shrink', '--print-changed'];
  const { stdout, stderr } = runCli(['opt', '-', ...flags], { input });
  assert.match(stdout, /^\(schemec-ir 1\)[^]*\(write 3\)/);
  assert.equal(stderr.match(/^;; .*/gm), [';; changed by shrink']);
  assert.match(stderr, /^- +\(let x \(\+ 1 2\)\)$/m);
  const newer = runCli(['opt', '-'], { input: '(schemec-ir 2)' });
  assert.match(newer.stderr, '<stdin>:1:13: error: expected version 1');
  assert.is(newer.status, 1);
});

test.run();
