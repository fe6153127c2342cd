/** `schemec playground`: serves the playground on loopback, or writes its files. */
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileServer } from '../playground/server.js';
import { siteFiles } from '../playground/site.js';
import { attempt, checkOutput, explain, writeOutput } from './files.js';
import { print } from './terminal.js';

const loopback = '127.0.0.1';
/** A browser keeps the draft by address, so the port is the same each time that it is free. */
const usualPort = 7474;

export async function playground(flags: { output?: string; port?: number }): Promise<void> {
  const files = siteFiles();
  if (flags.output !== undefined) return writeSite(flags.output, files);
  const server = fileServer(files);
  await listen(server, flags.port ?? usualPort).catch((error: unknown) => {
    if (flags.port === undefined) return listen(server, 0);
    throw explain(`listen on port ${flags.port}`, error);
  });
  print(`http://${loopback}:${(server.address() as AddressInfo).port}/`);
}

async function listen(server: Server, port: number): Promise<void> {
  await once(server.listen(port, loopback), 'listening');
}

function writeSite(folder: string, files: ReadonlyMap<string, string>): void {
  attempt(`write ${folder}`, () => mkdirSync(folder, { recursive: true }));
  for (const name of files.keys()) checkOutput(join(folder, name), []);
  for (const [name, text] of files) writeOutput(join(folder, name), text);
}
