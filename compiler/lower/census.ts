/**
 * One walk over the core program that counts references, and plans each `letrec*` by strongly
 * connected components, after Ghuloum and Dybvig's "Fixing Letrec (reloaded)".
 */
import {
  isLambda,
  subexpressions,
  type Binding,
  type CoreProgram,
  type CoreVariable,
  type Expression,
  type Let,
  type RecordShape,
  type TopLevelForm,
} from '../expander/core.js';
import { stronglyConnectedComponents } from '../ir/components.js';
import { Reentry } from './reentry.js';

/** Bindings that must be made together. They are in source order. */
export interface BindingGroup {
  readonly bindings: readonly Binding[];
  readonly recursive: boolean;
  /** Set if a value may return twice. It says how the variables are then given theirs. */
  readonly reentered?: 'in order' | 'together' | undefined;
}

interface Dependencies {
  /** For each binding, the indexes of those that its value mentions. */
  readonly mentions: Set<number>[];
  /** The binding whose value the walk is in; none in the body. */
  current: number | undefined;
}

function procedureDefinedBy(form: TopLevelForm): CoreVariable | undefined {
  const isProcedure =
    form.kind === 'define' && (isLambda(form.value) || form.value.kind === 'record');
  return isProcedure ? form.variable : undefined;
}

export class Census {
  readonly primitives = new Set<string>();
  /** Each use of a record's constructor, with the top-level procedure that it is or lies in. */
  private readonly constructions: [RecordShape, CoreVariable | undefined][] = [];
  private readonly counts = new Map<CoreVariable, number>();
  private readonly letrecs = new Map<Let, Dependencies>();
  private readonly members = new Map<CoreVariable, { of: Dependencies; index: number }>();

  private readonly reentry: Reentry;

  constructor(program: CoreProgram) {
    this.reentry = new Reentry(program);
    const pending: (TopLevelForm | (() => void))[] = program.forms.toReversed();
    let root = pending.length;
    let procedure: CoreVariable | undefined;
    for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
      if (typeof item === 'function') {
        item();
        continue;
      }
      if (pending.length < root) [root, procedure] = [pending.length, procedureDefinedBy(item)];
      if (item.kind === 'reference' || item.kind === 'set') this.mention(item.variable);
      else if (item.kind === 'primitive') this.primitives.add(item.name);
      else if (item.kind === 'record' && item.operation === 'construct')
        this.constructions.push([item.shape, procedure]);
      const parts = item.kind === 'letrec*' ? this.enterLetrec(item) : subexpressions(item);
      for (let i = parts.length - 1; i >= 0; i--) pending.push(parts[i]);
    }
  }

  /** The record types that may have records. One that is only a parent has none. */
  get constructed(): ReadonlySet<RecordShape> {
    const used = this.constructions.filter(([, owner]) => !owner || this.mentionsOf(owner) > 0);
    return new Set(used.map(([shape]) => shape));
  }

  mentionsOf(variable: CoreVariable): number {
    return this.counts.get(variable) ?? 0;
  }

  /** The groups, in an order that keeps the order of effects. */
  plan(letrec: Let): BindingGroup[] {
    const { bindings } = letrec;
    const mentions = this.letrecs.get(letrec)?.mentions ?? [];
    const shared = this.sharedLocations(letrec);
    const [first, last] = [shared[0], shared.at(-1)!];
    const isShared = new Set(shared);
    let lastWithEffects: number[] = [];
    const needs = bindings.map(({ value }, index) => {
      if (isLambda(value) && !isShared.has(index)) return mentions[index];
      const earlier = lastWithEffects;
      lastWithEffects = [index];
      // This closes a circle, so that the shared locations are all made before any is filled.
      return [...earlier, ...mentions[index], ...(index === first ? [last] : [])];
    });
    const order = letrec.together ? 'together' : 'in order';
    return stronglyConnectedComponents(bindings.keys(), (index) => needs[index]).map((group) => {
      const reentered = group.includes(first) ? order : undefined;
      return {
        bindings: group.sort((a, b) => a - b).map((index) => bindings[index]),
        recursive: group.length > 1 || mentions[group[0]].has(group[0]) || !!reentered,
        reentered,
      };
    });
  }

  /** The bindings that a value's second return would set again, where a fresh variable will not do. */
  private sharedLocations({ bindings, together }: Let): number[] {
    const start = bindings.findIndex(({ value }) => this.reentry.mayReturnTwice(value));
    if (start < 0) return [];
    return [...bindings.keys()].slice(together ? 0 : start).filter((index) => {
      const { variable, value } = bindings[index];
      return variable.assigned || !(isLambda(value) || value.kind === 'literal');
    });
  }

  private mention(variable: CoreVariable): void {
    this.counts.set(variable, this.mentionsOf(variable) + 1);
    const member = this.members.get(variable);
    if (member?.of.current !== undefined) member.of.mentions[member.of.current].add(member.index);
  }

  private enterLetrec(letrec: Let): (Expression | (() => void))[] {
    const dependencies: Dependencies = {
      mentions: letrec.bindings.map(() => new Set()),
      current: undefined,
    };
    this.letrecs.set(letrec, dependencies);
    const moveTo = (index: number | undefined) => (): void => {
      dependencies.current = index;
    };
    const steps = letrec.bindings.flatMap(({ variable, value }, index) => {
      this.members.set(variable, { of: dependencies, index });
      return [moveTo(index), value];
    });
    return [...steps, moveTo(undefined), letrec.body];
  }
}
