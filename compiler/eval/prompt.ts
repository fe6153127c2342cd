/** The side of `schemec repl` that is linked into the program which evaluates what is typed. */
import { fault, setCallSite } from '../../runtime/errors.js';
import { runWithBoundary } from '../../runtime/interop/start.js';
import { fitToStack } from '../../runtime/stack.js';
import { TextInputPort } from '../../runtime/ports/text-input-port.js';
import { unspecified, type Procedure, type Value } from '../../runtime/values.js';
import { defaultLimits } from '../default-limits.js';
import type { EvalEnvironment } from './session.js';

export interface Prompt {
  /** Evaluates and prints the forms in a text. The result is false if the program has exited. */
  submit(text: string): boolean;
  /** After `submit` has been cut short, unwinds what it left, as an error would. */
  interrupt(): boolean;
  names(): string[];
}

/** The command runs the program with this in scope. */
declare const acceptPrompt: (prompt: Prompt) => void;

/** `respond` takes a port and a thunk, which it calls at the end unless the program exits. */
export function offerPrompt(respond: Procedure, { top }: EvalEnvironment): Value {
  const limits = { ...defaultLimits, stackBudget: fitToStack(defaultLimits.stackBudget, 0) };
  let isAlive = true;
  let port: TextInputPort | undefined;
  const survive: Procedure = () => (isAlive = true);
  const run = (main: Procedure): boolean => {
    isAlive = false;
    setCallSite(0);
    runWithBoundary(main, { files: [], sites: '', resumes: '' }, limits, 'prompt');
    return isAlive;
  };
  acceptPrompt({
    submit(text) {
      const next = new TextInputPort('textual', 'string', text);
      next.foldsCase = port?.foldsCase ?? false;
      port = next;
      return run((fuel) => respond(fuel, next, survive));
    },
    interrupt: () =>
      run(() => {
        throw fault('interrupted');
      }),
    names: () =>
      [...top.imports.keys(), ...(top.dialect?.keys() ?? []), ...top.definitions.keys()].filter(
        (name) => typeof name === 'string',
      ),
  });
  return unspecified;
}
