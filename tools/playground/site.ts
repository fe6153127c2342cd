/** The files of the playground, which the package's build has bundled. */
import { readdirSync, readFileSync } from 'node:fs';

const folder = new URL('site/', import.meta.url);

/** By name. They lie in one folder, and refer to one another by relative paths. */
export function siteFiles(): Map<string, string> {
  const files = new Map(readdirSync(folder).map((name) => [name, new URL(name, folder)]));
  files.set('graphviz.js', new URL(import.meta.resolve('@viz-js/viz')));
  return new Map([...files].map(([name, url]) => [name, readFileSync(url, 'utf8')]));
}
