/** The compiler can be bundled for a browser, and works where there is nothing of Node. */
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { repository } from './support/cli.js';

test('a bundle for the browser gives the same code and source map', async () => {
  const { outputFiles } = await build({
    stdin: { contents: "export { compile } from 'schemec';", resolveDir: repository },
    bundle: true,
    platform: 'browser',
    globalName: 'schemec',
    write: false,
  });
  const webGlobals = { URL, TextDecoder, TextEncoder, performance, console };
  const bundled = runInNewContext(`${outputFiles[0].text}; schemec`, webGlobals);

  const source = `(define (twice f x) (f (f x)))
    (define-macro (named text) (string->symbol (string-downcase text)))
    (write (twice (named "CDR") (read)))`;
  for (const cfa of ['0cfa', 'sat']) {
    const options = { cfa, sourceMap: true };
    const [ours, theirs] = [await compile(source, options), await bundled.compile(source, options)];
    assert.is(theirs.code, ours.code);
    assert.is(theirs.map.mappings, ours.map.mappings);
    assert.match(theirs.code, '// The program');
  }
});

test.run();
