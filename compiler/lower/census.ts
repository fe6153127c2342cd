/**
 * One walk over the core program that counts references, and plans each `letrec*` by strongly
 * connected components, after Ghuloum and Dybvig's "Fixing Letrec (reloaded)".
 */
import {
  subexpressions,
  type Binding,
  type CaseLambda,
  type CoreProgram,
  type CoreVariable,
  type Expression,
  type Lambda,
  type Let,
  type TopLevelForm,
} from '../expander/core.js';
import { stronglyConnectedComponents } from '../ir/components.js';

/** Bindings that must be made together. They are in source order. */
export interface BindingGroup {
  readonly bindings: readonly Binding[];
  readonly recursive: boolean;
}

export function isLambda(expression: Expression): expression is Lambda | CaseLambda {
  return expression.kind === 'lambda' || expression.kind === 'case-lambda';
}

interface Dependencies {
  /** For each binding, the indexes of those that its value mentions. */
  readonly mentions: Set<number>[];
  /** The binding whose value the walk is in; none in the body. */
  current: number | undefined;
}

export class Census {
  private readonly counts = new Map<CoreVariable, number>();
  private readonly letrecs = new Map<Let, Dependencies>();
  private readonly members = new Map<CoreVariable, { of: Dependencies; index: number }>();

  constructor(program: CoreProgram) {
    const pending: (TopLevelForm | (() => void))[] = program.forms.toReversed();
    for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
      if (typeof item === 'function') {
        item();
        continue;
      }
      if (item.kind === 'reference' || item.kind === 'set') this.mention(item.variable);
      const parts = item.kind === 'letrec*' ? this.enterLetrec(item) : subexpressions(item);
      for (let i = parts.length - 1; i >= 0; i--) pending.push(parts[i]);
    }
  }

  mentionsOf(variable: CoreVariable): number {
    return this.counts.get(variable) ?? 0;
  }

  /** The groups, in an order that keeps the order of effects. */
  plan(letrec: Let): BindingGroup[] {
    const { bindings } = letrec;
    const mentions = this.letrecs.get(letrec)?.mentions ?? [];
    let lastWithEffects: number[] = [];
    const needs = bindings.map(({ value }, index) => {
      if (isLambda(value)) return mentions[index];
      const earlier = lastWithEffects;
      lastWithEffects = [index];
      return [...earlier, ...mentions[index]];
    });
    return stronglyConnectedComponents(bindings.keys(), (index) => needs[index]).map((group) => ({
      bindings: group.sort((a, b) => a - b).map((index) => bindings[index]),
      recursive: group.length > 1 || mentions[group[0]].has(group[0]),
    }));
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
