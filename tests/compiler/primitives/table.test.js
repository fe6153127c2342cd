/**
 * The optimizer trusts the table, so every claim of an entry is held against what its JavaScript
 * does on sampled operands: its result's type and range, its failures, effects, flow, folding and
 * fast paths.
 */
import { readdirSync } from 'node:fs';
import { tokenizer } from 'acorn';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runtimeExports } from '#compiler/link/linker.js';
import { mayFail, operandType, primitives } from '#compiler/primitives/table.js';
import { fixnumRange, isSubtype, Type } from '#compiler/primitives/types.js';
import { claimOf, typeOf } from './concrete-flow.js';

const runtime = {};
for (const path of readdirSync(new URL('../../../dist/runtime', import.meta.url), {
  recursive: true,
})) {
  if (path.endsWith('.js')) Object.assign(runtime, await import(`#runtime/${path}`));
}
const { ErrorObject, stringOf, writeToString } = runtime;

const datum = (text) => runtime.readDatum(runtime.openInputString(stringOf(text)));

/** Each makes a fresh operand. */
const samples = [
  ...`0 0 1 1 2 3 -1 -7 10 31 -31 65 255 256 -2147483648 2147483648 4294967295 4294967301
    9007199254740991 -9007199254740991 9007199254740992 -1267650600228229401496703205376
    1/2 -7/3 1/4 0.0 -0.0 1.0 2.5 -2.5 -3.0 1e20 +inf.0 +nan.0 +i 3-4i 1.5+2.0i 2+0.0i
    #t #f a b #\\a #\\A #\\7 #\\λ #\\😀 "" "abc" "ABC" "a😀b" "12" #u8() #u8(1~2~3) #u8(255)
    () (a) (#\\a~#\\b) ((x)~#(y)~z) (a~.~b) #() #(#\\a~#\\b) #((x)~y~"z")`
    .split(/\s+/)
    .map((text) => () => datum(text.replaceAll('~', ' '))),
  () => () => 0,
  () => runtime.fault('oops', 1),
  () => runtime.endOfFile,
  () => runtime.openInputString(stringOf('(a #(b)) c\nd')),
  () => runtime.openInputString(stringOf('')),
  () => runtime.openInputBytevector(Uint8Array.of(1, 2)),
  () => new runtime.StringOutputPort(),
  () => new runtime.BytevectorOutputPort(),
].map((make) => ({ make, type: typeOf(make()) }));

let seed = 1;
const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
const oneOf = (items) => items[below(items.length)];

/** Operands that would pass the checks that lowering makes. */
function sampleCall(primitive) {
  const { parameters, optional = 0, rest, checksItself } = primitive;
  const count = parameters.length - below(optional + 1) + (rest === undefined ? 0 : below(4));
  return Array.from({ length: count }, (_, i) => {
    const isUnchecked = (checksItself || i >= parameters.length) && below(8) === 0;
    const type = isUnchecked ? Type.any : operandType(primitive, i);
    const allowed = samples.filter((sample) => sample.type & type);
    if (type === Type.fixnum && below(2) === 0) return oneOf(allowed.slice(0, 6));
    return oneOf(type === Type.any && below(2) === 0 ? allowed.slice(-16, -8) : allowed);
  });
}

const compiled = new Map();

function evaluate(primitive, js, operands) {
  if (!compiled.has(js)) {
    const used = [...new Set(js.match(/\w+/g))].filter((name) => name in runtime);
    const body = `let {${used}} = runtime, $t, $fuel, $site = 0; return ${js}`;
    compiled.set(js, new Function('runtime', '$rest', '$0', '$1', '$2', '$3', '$4', body));
  }
  runtime.setCurrentInputPort(runtime.openInputString(stringOf('in')));
  runtime.setCurrentOutputPort(new runtime.StringOutputPort());
  try {
    const rest = operands.slice(primitive.parameters.length);
    return compiled.get(js)(runtime, rest, ...operands.slice(0, 5));
  } catch (error) {
    if (error instanceof ErrorObject) return { fault: writeToString(error) };
    throw error;
  }
}

const show = (outcome) =>
  outcome?.fault ?? (Object.is(outcome, -0) ? '-0' : writeToString(outcome));

/** Some of what an analysis might know of a value. */
function sampleKnowledge(primitive, value, index) {
  const isChecked = !primitive.checksItself && index < primitive.parameters.length;
  const widest = isChecked ? primitive.parameters[index] & Type.any : Type.any;
  const type = typeOf(value) | (oneOf([0, 0, Type.fixnum, Type.flonum, Type.any]) & widest);
  const point = typeof value === 'number' ? value : 0;
  const range = oneOf([
    fixnumRange,
    { low: point, high: point },
    { low: Math.min(point, 0), high: Math.max(point, 0) },
  ]);
  return { type, range };
}

function checkCall(primitive, call) {
  const fresh = () => call.map(({ make }) => make());
  const operands = fresh();
  if (primitive.bounds && !(operands[1] >= 0 && operands[1] < operands[0].length)) return;
  const before = writeToString(operands);
  const claim = (holds, what) => assert.ok(holds, `${what}, for ${before}`);
  const knowledge = operands.map((value, i) => sampleKnowledge(primitive, value, i));
  const types = knowledge.map(({ type }) => type);
  const ranges = knowledge.map(({ range }) => range);

  const flowAllows = claimOf(primitive, operands);
  const result = evaluate(primitive, primitive.js, operands);
  const inline = primitive.inline?.(types, ranges);
  if (inline !== undefined) {
    const quick = evaluate(primitive, inline, fresh());
    claim(result?.fault ? quick?.fault : show(quick) === show(result), `${inline} differs`);
  }
  claim(primitive.effect === 'acts' || writeToString(operands) === before, 'it acts');
  if (result?.fault)
    return claim(
      mayFail(
        primitive,
        call.map(({ type }) => type),
      ),
      'it fails',
    );

  claim(result !== undefined && show(result) !== '-0', 'the result is no value');
  claim(isSubtype(typeOf(result), primitive.result), 'the result has another type');
  claim(isSubtype(typeOf(result), primitive.resultFor?.(types) ?? Type.any), 'resultFor is wrong');
  claim(flowAllows(result), 'a value flows unseen');
  const isRanged = (type) => type === Type.fixnum || !(type & Type.number);
  if (primitive.rangeFor && typeOf(result) & Type.exactInteger && types.every(isRanged)) {
    const { low, high } = primitive.rangeFor(ranges);
    const near = Number(result);
    claim(low <= near && near <= high, 'the result is out of range');
  }
  if (operands.some((value) => typeOf(value) & (Type.procedure | Type.port))) return;
  const folded = primitive.fold?.(...operands);
  claim(folded === undefined || show(folded) === show(result), 'folding differs');
}

// Internal primitives have conditions that only their callers know, and some others touch files.
for (const primitive of primitives.values()) {
  if (/^%(?!.*hash)|-file$/.test(primitive.name)) continue;
  test(`${primitive.name} does what its entry says`, () => {
    const runs = primitive.inline || primitive.resultFor ? 1200 : 200;
    for (let run = 0; run < runs; run++) checkCall(primitive, sampleCall(primitive));
  });
}

test('the JavaScript of every entry names only what the runtime exports', () => {
  const isKnown = (name) =>
    runtimeExports.has(name) || name in globalThis || /^\$|^order$/.test(name);
  for (const { name, js } of primitives.values()) {
    const tokens = [...tokenizer(js, { ecmaVersion: 'latest' })];
    const unknown = tokens.filter(
      ({ type, value }, i) =>
        type.label === 'name' && tokens[i - 1]?.type.label !== '.' && !isKnown(value),
    );
    assert.equal(
      unknown.map(({ value }) => value),
      [],
      name,
    );
  }
});

test.run();
