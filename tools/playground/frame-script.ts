/**
 * The one script of the frame that programs run in. It starts a Worker from the text that it is
 * given, and hands it a port. The page's policy names this script by its hash.
 */
export const frameScript = `onmessage = ({ data, ports }) => {
  onmessage = null;
  const worker = new Worker(URL.createObjectURL(new Blob([data.script], { type: 'text/javascript' })));
  worker.onerror = ({ message }) => ports[1].postMessage(message);
  worker.postMessage(data.job, [ports[0]]);
};`;
