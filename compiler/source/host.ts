/** All that the compiler's core asks of the machine, so that it also runs in a browser. */
export interface Host {
  /** The file's bytes, or `undefined` if there is no such file. */
  readFile(path: string): Uint8Array | undefined;
}
