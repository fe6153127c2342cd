/**
 * Runs a program where it can reach nothing. It is in a Worker, so it has no document; that is in a
 * sandboxed frame, whose origin is no other's and has no storage; and the frame's policy, which the
 * Worker inherits, allows no connection, no script from any address and no `eval`.
 */
import { frameScript } from '../../frame-script.js';
import { type Ending, type Job, mostCharacters, type Piece, tailLength } from './messages.js';

const policy = "default-src 'none'; script-src 'unsafe-inline'; worker-src blob:";
const framePage = `<meta http-equiv="Content-Security-Policy" content="${policy}"><script>${frameScript}</script>`;

/** A program can tamper with its host, so the page keeps a bound of its own. */
const mostReceived = mostCharacters + 4 * tailLength;

/** Rejects when `signal` aborts, which ends the program. */
export function runInSandbox(
  code: string,
  job: Job,
  onPiece: (piece: Piece) => void,
  signal: AbortSignal,
): Promise<Ending> {
  signal.throwIfAborted();
  const frame = document.createElement('iframe');
  const [output, failures] = [new MessageChannel(), new MessageChannel()];
  // A program that imports modules is an expression whose promise says when it has started.
  const body = code.startsWith('(async') ? `return ${code}` : code;
  const script = `${hostScript}host.start((process) => {${body}\n});`;
  let received = 0;
  return new Promise<Ending>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    failures.port1.onmessage = ({ data }) =>
      reject(new Error(String(data ?? 'it could not start')));
    output.port1.onmessage = ({ data }) => {
      const { stream, text, status, milliseconds, digest } = Object(data) as Record<
        string,
        unknown
      >;
      if (typeof text !== 'string') {
        resolve({
          status: Number(status),
          milliseconds: Number(milliseconds),
          digest: String(digest),
        });
      } else if ((received += text.length || 1) > mostReceived) {
        reject(new Error('it wrote too much'));
      } else {
        onPiece({ stream: stream === 'error' || stream === 'note' ? stream : 'output', text });
      }
    };
    frame.sandbox.add('allow-scripts');
    Object.assign(frame, { hidden: true, srcdoc: framePage });
    frame.onload = () =>
      frame.contentWindow?.postMessage({ script, job }, '*', [output.port2, failures.port2]);
    document.body.append(frame);
  }).finally(() => {
    for (const { port1 } of [output, failures]) port1.close();
    frame.remove();
  });
}
