import { request } from 'node:http';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cliPath, folderWith, runCli } from '../../support/cli.js';
import { startPlayground } from '../../support/playground.js';

test('it serves its own files on loopback, and no others', async () => {
  const { address, stop } = await startPlayground(cliPath);
  const statusOf = (path, method) =>
    new Promise((resolve) => {
      request(address, { path, method }, (response) => resolve(response.resume().statusCode)).end();
    });
  try {
    assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    assert.match(await (await fetch(`${address}?a`)).text(), '<title>schemec playground');
    const script = await fetch(`${address}graphviz.js`);
    assert.match(script.headers.get('content-type'), 'text/javascript');
    assert.match(await (await fetch(`${address}licenses.txt`)).text(), '== @codemirror/view ==');
    assert.is(await statusOf('/../site.js'), 404);
    assert.is(await statusOf('/', 'POST'), 405);

    const { stderr, status } = runCli(['playground', '--port', new URL(address).port]);
    assert.match(stderr, /cannot listen on port \d+: address already in use/);
    assert.is(status, 2);
  } finally {
    stop();
  }
});

test('a port or a folder that cannot be used is wrong usage', () => {
  const cwd = folderWith({ file: '' });
  for (const [flags, message] of [
    [['--port', '70000'], 'from 0 to 65535'],
    [['-o', 'file'], 'cannot write file'],
  ]) {
    const { stderr, status } = runCli(['playground', ...flags], { cwd });
    assert.match(stderr, message);
    assert.is(status, 2);
  }
});

test.run();
