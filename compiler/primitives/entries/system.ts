/**
 * Files, the environment and the clock. What can change behind the program's back counts as an act.
 */
import { acting, fails, reading } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { boolean, fixnum, flonum, list, pair, port, string, unspecified } = Type;

function opener(name: string, js: string, ...more: string[]): Primitive {
  const quoted = [name, ...more].map((text) => `"${text}"`).join(', ');
  return acting(name, [string], port, `${js}(${quoted}, $0)`, fails);
}

export const systemPrimitives: readonly Primitive[] = [
  opener('open-input-file', 'openInputFile'),
  opener('open-binary-input-file', 'openBinaryInputFile'),
  opener('open-output-file', 'openOutputFile', 'textual'),
  opener('open-binary-output-file', 'openOutputFile', 'binary'),
  acting(
    '%open-file-to-append',
    [string],
    port,
    'openOutputFile("open-file", "textual", $0, "a")',
    fails,
  ),
  acting('file-exists?', [string], boolean, 'pathExists($0.toString())'),
  acting('delete-file', [string], unspecified, 'deleteFile($0)', fails),
  reading('command-line', [], list, 'commandLine()', {
    flow: (flow) => flow.list(flow.atoms(string)),
  }),
  reading('get-environment-variable', [string], string | Type.false, 'environmentVariable($0)'),
  reading('get-environment-variables', [], list, 'environmentAlist()', {
    flow: (flow) =>
      flow.list(flow.allocate(pair, { car: flow.atoms(string), cdr: flow.atoms(string) })),
  }),
  reading('features', [], list, 'arrayToList(featureNames.map(symbolOf))', {
    flow: (flow) => flow.list(flow.atoms(Type.symbol)),
  }),
  acting('current-second', [], flonum, 'new Flonum(secondsSinceEpoch())'),
  acting('%count!', [fixnum, fixnum, fixnum], unspecified, 'addToCounts($0, $1, $2), unspecified'),
  acting('current-jiffy', [], fixnum, 'microsecondsSinceStart()'),
];
