/** Makes a macro of what follows its name in `define-syntax` and its kin. */
import { identifier, type Identifier, type Syntax } from '../../syntax/syntax.js';
import { aliasOf } from '../renaming.js';
import type { Expander } from '../expander.js';
import type { Macro } from '../meanings.js';
import { procedureMacro } from './procedure.js';
import { syntaxRules } from './syntax-rules.js';

export function macroOf(name: string, specification: Syntax, expander: Expander): Macro {
  const { environment } = expander;
  if (specification.kind === 'identifier') {
    const meaning = environment.lookup(specification.name);
    if (meaning?.kind === 'macro') return meaning;
    const isKeyword = meaning && meaning.kind !== 'variable' && meaning.kind !== 'primitive';
    if (isKeyword) return synonymOf(specification, expander);
  }
  const form = expander.expandMacros(specification);
  if (form.kind === 'list' && environment.isAuxiliary(form.items[0], 'syntax-rules')) {
    return syntaxRules(name, form, expander);
  }
  return procedureMacro(name, specification, () => expander.expand(form), expander);
}

function synonymOf(keyword: Identifier, { environment }: Expander): Macro {
  const name = aliasOf(keyword.name, environment.here());
  return {
    kind: 'macro',
    standard: false,
    transform: (use) => ({ ...use, items: use.items.with(0, identifier(name, use.items[0].at)) }),
  };
}
