/**
 * What users can name: each export of the package, and each command with its flags. After adding
 * one on purpose, run `node tests/release/surface.js` to list it. That never takes a line out.
 */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import ts from 'typescript';
import { repository } from '../support/cli.js';

/** One line for each name, read from the build of the package in this folder. */
export async function surfaceOf(folder) {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const lines = commandsOf(join(folder, manifest.bin.schemec));
  for (const [path, entry] of Object.entries(manifest.exports)) {
    const module = posix.join(manifest.name, path);
    lines.push(`module ${module}`);
    if (entry.types === undefined) continue;
    const values = Object.keys(await import(pathToFileURL(join(folder, entry.default))));
    lines.push(...values.map((name) => `value ${module} ${name}`));
    lines.push(...typesOf(join(folder, entry.types)).map((name) => `type ${module} ${name}`));
  }
  return lines.sort();
}

/** The exported names that can be used as types. A class is both a type and a value. */
function typesOf(path) {
  const program = ts.createProgram([path], {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
    .filter((symbol) => resolve(symbol).flags & ts.SymbolFlags.Type)
    .map(({ name }) => name);
}

function commandsOf(cli) {
  const help = (...words) =>
    spawnSync(process.execPath, [cli, ...words, '--help'], { encoding: 'utf8' }).stdout;
  const flagsIn = (text) =>
    (text.match(/^ {2}-[\w-]+(, -[\w-]+)?/gm) ?? []).flatMap((flags) => flags.trim().split(', '));
  const overview = help();
  const commands = overview.match(/(?<=^ {2})(?!schemec |help )[a-z][\w-]*/gm);
  return [
    ...flagsIn(overview).map((flag) => `flag ${flag}`),
    ...commands.flatMap((command) => [
      `command ${command}`,
      ...flagsIn(help(command)).map((flag) => `flag ${command} ${flag}`),
    ]),
  ];
}

const [released, added] = ['surface.txt', 'surface-added.txt'].map(
  (name) => new URL(name, import.meta.url),
);
const linesOf = (file) => readFileSync(file, 'utf8').split('\n').filter(Boolean);

export function storedSurface() {
  return [released, added].flatMap(linesOf);
}

export function changesBetween(stored, current) {
  return {
    removed: stored.filter((line) => !current.includes(line)),
    unlisted: current.filter((line) => !stored.includes(line)),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { removed, unlisted } = changesBetween(storedSurface(), await surfaceOf(repository));
  const lines = [...linesOf(added), ...unlisted].sort();
  writeFileSync(added, lines.map((line) => `${line}\n`).join(''));
  for (const line of unlisted) console.log(`added: ${line}`);
  for (const line of removed) console.error(`gone, and must come back: ${line}`);
  process.exitCode = removed.length > 0 ? 1 : 0;
}
