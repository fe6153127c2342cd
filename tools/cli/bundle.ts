/**
 * Runs the bundle of the everyday commands. V8's bytecode for it is stored beside it, which spares a
 * small build much of its time. Another version of V8 refuses that, and compiles the text.
 */
const { existsSync, openSync, readFileSync, readSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { Script } = process.getBuiltinModule('node:vm');

export const bundleUrl = new URL('../../bundle/main.js', import.meta.url);
export const bytecodeUrl = new URL('main.bytecode', bundleUrl);
export const textsUrl = new URL('main.texts', bundleUrl);

/** The bundle's text is one function of these. */
type Bundle = (require: NodeJS.Require, url: string, longText: LongText) => Promise<void>;
/** Reads one of the strings that were taken out of it. */
type LongText = (offset: number, length: number) => string;

export function loadBundle(): { run(): Promise<void>; bytecode(): Uint8Array } {
  const script = new Script(readFileSync(bundleUrl, 'utf8'), {
    filename: bundleUrl.href,
    cachedData: existsSync(bytecodeUrl) ? readFileSync(bytecodeUrl) : undefined,
  });
  const bundle = script.runInThisContext() as Bundle;
  const texts = openSync(textsUrl, 'r');
  const longText: LongText = (offset, length) => {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.toString('utf8', 0, readSync(texts, bytes, 0, length, offset));
  };
  return {
    run: () => bundle(createRequire(bundleUrl), bundleUrl.href, longText),
    bytecode: () => script.createCachedData(),
  };
}
