/** Decides what a sweep may keep of an earlier one: only what it would measure in the same way. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isFile } from '../execution/file-system.js';
import type { ProgramFiles } from '../execution/programs.js';
import { UsageError } from '../../compiler/source/diagnostic.js';
import {
  type BenchResults,
  type Contender,
  type ProgramResult,
  resultsVersion,
} from './results.js';

export function fingerprintOf(program: ProgramFiles, contenders: readonly Contender[]): string {
  const plugins = new Set(contenders.flatMap(({ configuration }) => configuration?.plugins ?? []));
  const hash = createHash('sha256');
  for (const path of [program.path, program.input, program.expected, ...plugins]) {
    hash.update(path !== undefined && isFile(path) ? readFileSync(path) : '').update('\0');
  }
  return hash.digest('hex').slice(0, 16);
}

export function parseResults(text: string, path: string): BenchResults {
  const refusal = (reason: string): Error =>
    new UsageError(`cannot resume from ${path}: ${reason}`);
  let results: Partial<BenchResults>;
  try {
    results = Object(JSON.parse(text));
  } catch {
    throw refusal('it is not JSON');
  }
  const { version, contenders, programs, unfinished = [] } = results;
  if (typeof version === 'number' && version !== resultsVersion) {
    throw refusal(`it has version ${version}, and this release reads version ${resultsVersion}`);
  }
  const isWhole = (program: ProgramResult | null): boolean =>
    Array.isArray(program?.measurements) &&
    program.measurements.length === contenders?.length &&
    program.measurements.every((each) => Array.isArray(each?.runMilliseconds));
  if (![programs, unfinished].every((list) => Array.isArray(list) && list.every(isWhole))) {
    throw refusal('it does not hold the results of schemec bench');
  }
  return { ...(results as BenchResults), unfinished };
}

export function resumable(
  earlier: BenchResults | undefined,
  now: Pick<BenchResults, 'contenders' | 'machine' | 'net'>,
): ProgramResult[] {
  if (earlier === undefined) return [];
  const differs = (key: keyof typeof now): boolean =>
    JSON.stringify(earlier[key]) !== JSON.stringify(now[key]);
  if (differs('contenders')) throw new UsageError('cannot resume: the configurations have changed');
  if (differs('machine')) throw new UsageError('cannot resume: this is another machine or Node');
  if (differs('net')) {
    throw new UsageError(`cannot resume: it was begun ${earlier.net ? 'with' : 'without'} --net`);
  }
  return [...earlier.programs, ...earlier.unfinished];
}
