/** The tables by which a running program says where in the source it is: see runtime/sites.ts. */
import type * as es from 'estree';
import { subexpressions, type CoreProgram, type TopLevelForm } from '../expander/core.js';
import { formatPosition } from '../source/position.js';
import type { Module } from './module.js';
import type { Mapping } from './printer.js';
import * as js from './syntax.js';

/** Comes last, once every site has its number. */
export function siteTable(
  module: Module,
  nameFile = (path: string): string => path,
): es.Expression {
  const resumes = [...module.resumePoints].map(
    ([twin, points]) => `${twin}:${points.map((at) => module.siteNumber(at))}`,
  );
  const positions = [...module.sites.values()].map(({ at }) => at);
  const files = [...new Set(positions.map((at) => at.file.path))];
  const sites = positions.map((at) => `${files.indexOf(at.file.path)}:${at.line}:${at.column}`);
  return js.object({
    files: js.array(files.map((path) => js.text(nameFile(path)))),
    sites: js.text(sites.join(' ')),
    resumes: js.text(resumes.join(' ')),
  });
}

export function backtraceTable(
  module: Module,
  mappings: readonly Mapping[],
  core: CoreProgram,
): es.Expression {
  const lines: number[] = [];
  for (const { line, at } of mappings) if (at) lines[line] ??= module.siteNumber(at);
  for (const points of module.resumePoints.values()) points.forEach((at) => module.siteNumber(at));
  const owners = ownersIn(core);
  const names: es.Expression[] = [];
  const callers: string[] = [];
  // A caller's own callers follow it in the list, so it gets a site without them.
  for (const { at } of module.sites.values()) {
    names.push(js.text(owners.get(formatPosition(at)) ?? ''));
    callers.push(`${at.callers?.map((call) => module.siteNumber({ ...call, callers: [] })) ?? ''}`);
  }
  return js.object({
    lines: js.text(lines.join()),
    names: js.array(names),
    callers: js.text(callers.join(' ')),
  });
}

/** The name of the procedure that each position is written in, wherever its code has been moved. */
function ownersIn(core: CoreProgram): Map<string, string> {
  const [owners, callers] = [new Map<string, string>(), new Map<string, string>()];
  const pending = core.forms.map((form): [TopLevelForm, string] => [form, '']);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [form, outer] = next;
    const owner = (form.kind === 'lambda' && form.name) || outer;
    // A named `let` has one position for its procedure and for the call that enters it.
    if (form.at !== undefined)
      (form.kind === 'call' ? callers : owners).set(formatPosition(form.at), owner);
    for (const part of subexpressions(form)) pending.push([part, owner]);
  }
  return new Map([...owners, ...callers]);
}
