/** Serves a fixed set of files from memory, so no path can lead to any other. */
import { createServer, type Server } from 'node:http';
import { extname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { remember } from '../../compiler/remember.js';

const mediaTypes: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
};

export function fileServer(files: ReadonlyMap<string, string>): Server {
  const compressed = new Map<string, Buffer>();
  return createServer(({ method, url = '/', headers }, response) => {
    const name = url.replace(/^\/|\?.*/g, '') || 'index.html';
    const text = files.get(name);
    if (method !== 'GET' && method !== 'HEAD') {
      return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    }
    if (text === undefined) return void response.writeHead(404).end();
    const takesGzip = /\bgzip\b/.test(String(headers['accept-encoding']));
    response.writeHead(200, {
      'Content-Type': `${mediaTypes[extname(name)] ?? 'text/plain'}; charset=utf-8`,
      'Cache-Control': 'no-cache',
      'X-Content-Type-Options': 'nosniff',
      Vary: 'Accept-Encoding',
      ...(takesGzip && { 'Content-Encoding': 'gzip' }),
    });
    response.end(takesGzip ? remember(compressed, name, () => gzipSync(text)) : text);
  });
}
