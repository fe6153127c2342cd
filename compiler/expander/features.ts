/** `cond-expand`: chooses forms by the features and libraries that there are. */
import { featureNames } from '../../runtime/features.js';
import { complete, descend, type Recursion } from '../recursion.js';
import { CompileError } from '../source/diagnostic.js';
import { itemsOf, operandsOf } from '../syntax/shapes.js';
import { headSpelling, spelling, type List, type Syntax } from '../syntax/syntax.js';
import type { Expander } from './expander.js';
import { libraryNameOf } from './library-names.js';

export function chosenForms(form: List, expander: Expander): readonly Syntax[] {
  for (const clause of operandsOf(form, '(requirement form …) …', 0)) {
    const [requirement, ...forms] = itemsOf(clause, 'a clause: (requirement form …)', 1);
    if (spelling(requirement) === 'else' || complete(holds(requirement, expander))) return forms;
  }
  return [];
}

function* holds(requirement: Syntax, expander: Expander): Recursion<boolean> {
  expander.budget.spend(1, requirement.at);
  const feature = spelling(requirement);
  if (feature !== undefined) {
    const srfi = /^srfi-(\d+)$/.exec(feature);
    return (
      featureNames.includes(feature) || (!!srfi && expander.libraries.exists(`srfi ${srfi[1]}`))
    );
  }
  const form = requirement as List;
  const keyword = headSpelling(requirement);
  switch (keyword) {
    case 'library':
      return expander.libraries.exists(libraryNameOf(operandsOf(form, '(name …)', 1, 1)[0]));
    case 'not':
      return !(yield* descend(holds(operandsOf(form, 'requirement', 1, 1)[0], expander)));
    case 'and':
    case 'or': {
      const decisive = keyword === 'or';
      for (const part of operandsOf(form, 'requirement …', 0)) {
        if ((yield* descend(holds(part, expander))) === decisive) return decisive;
      }
      return !decisive;
    }
    default:
      throw new CompileError('expected a feature, or library, and, or, not', requirement.at);
  }
}
