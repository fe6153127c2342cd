import { join } from 'node:path';
import { instance } from '@viz-js/viz';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diffLines } from '#tools/report/diff-lines.js';
import { Dot } from '#tools/report/dot.js';
import { folderWith, repository, runCli } from '../../support/cli.js';

const graphviz = await instance();
const textsIn = ({ _ldraw_: operations = [] }) => operations.flatMap(({ text }) => text ?? []);

/** What Graphviz makes of DOT: the lines of each node, and the edges between them. */
function read(dot) {
  const { objects, edges = [] } = graphviz.renderJSON(dot);
  const nodes = objects.map((node) => textsIn(node).join('\n'));
  return {
    nodes,
    edges: edges.map((edge) => ({ ...edge, from: nodes[edge.tail], to: nodes[edge.head] })),
  };
}

function textsInSvg(svg) {
  const entities = { amp: '&', lt: '<', gt: '>', quot: '"' };
  return [...svg.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&(\w+);/g, (_, name) => entities[name]),
  );
}

function graph(source, ...flags) {
  return runCli(['graph', 'a.scm', ...flags], { cwd: folderWith({ 'a.scm': source }) });
}

const calls = `(define (leaf x) (car x))
(define (middle x) (leaf x))
(define (twice f x) (cons (f x) x))
(write (twice middle (read)))`;

test('a flow graph marks relevant, infeasible and threaded edges, and dead blocks', () => {
  const path = join(repository, 'tests/examples/edges-match.scm');
  const { edges } = read(runCli(['graph', path, '--function', 'classify']).stdout);
  const killed = edges.find(({ to }) => to.includes('never-reached'));
  assert.match(textsIn(killed).join(), /infeasible.*after \[b\d+>b\d+/);
  const kinds = new Set(edges.map((edge) => edge.class ?? edge.style));
  assert.equal([...kinds].sort(), ['dashed', 'infeasible', 'relevant', 'thread']);
});

test('the call graph follows procedures through variables', () => {
  const { edges } = read(graph(calls, '--kind', 'calls').stdout);
  assert.equal(edges.map(({ from, to }) => `${from} > ${to}`).sort(), [
    'main > twice (3:1)',
    'middle (2:1) > leaf (1:1)',
    'twice (3:1) > middle (2:1)',
  ]);
});

test('a return edge comes from the end of a chain of tail calls', () => {
  const { edges } = read(graph(calls, '--kind', 'interprocedural').stdout);
  const linesOf = (kind) =>
    edges
      .filter((edge) => edge.class === kind)
      .map(({ from, to }) => [from, to].map((text) => /line (\d)/.exec(text)[1]).join('>'))
      .sort();
  assert.equal(linesOf('return'), ['1>3', '3>4']);
  assert.equal(
    linesOf('call').filter((edge) => /^[23]/.test(edge)),
    ['2>1', '3>2'],
  );
});

test('an inlined procedure is found where it went, and a misspelt one gets a hint', () => {
  const { stdout, stderr } = graph(calls, '--function', 'leaf', '--svg');
  assert.match(stdout, /<svg[^]*\(car /);
  assert.match(stderr, 'leaf is part of main');
  assert.match(graph(calls, '--function', 'lead').stderr, 'did you mean "leaf"?');
});

test('names and strings stay text', () => {
  const pieces = fc.constantFrom(
    '"];',
    '\\',
    '\\N',
    '\\l',
    '&lt;',
    '</script>',
    '{|}',
    'λ',
    '=1+1',
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces, minLength: 1, maxLength: 5 }), (text) => {
      const dot = new Dot();
      dot.node('a', { label: text });
      dot.node('b', { label: [text, text] });
      assert.equal(textsInSvg(graphviz.renderString(String(dot), { format: 'svg' })), [
        text,
        text,
        text,
      ]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a diff holds both texts, and keeps what they share', () => {
  const lines = fc.array(fc.constantFrom(...'abcdef'));
  const without = (diff, sign) => diff.filter(([first]) => first !== sign).map(([, line]) => line);
  fc.assert(
    fc.property(lines, lines, (before, after) => {
      const diff = diffLines(before, after);
      assert.equal([without(diff, '+'), without(diff, '-')], [before, after]);
    }),
    { seed: 1 },
  );
  assert.equal(diffLines([...'abcd'], [...'axcd']), [' a', '-b', '+x', ' c', ' d']);
});

test.run();
