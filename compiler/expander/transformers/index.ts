/**
 * The kinds of macro transformer, by the keyword that opens one. Each is a function that makes a macro
 * of such a form, and is hygienic by giving the names that it brings in an `aliasOf` its home scope.
 */
import { CompileError } from '../../source/diagnostic.js';
import { headSpelling, type List, type Syntax } from '../../syntax/syntax.js';
import { foreignKeywordError } from '../dialects.js';
import type { Expander } from '../expander.js';
import type { Macro } from '../meanings.js';
import { syntaxRules } from './syntax-rules.js';

type Transformer = (name: string, form: List, expander: Expander) => Macro;

export const transformers: ReadonlyMap<string, Transformer> = new Map([
  ['syntax-rules', syntaxRules],
]);

export function macroOf(name: string, specification: Syntax, expander: Expander): Macro {
  const form = expander.expandMacros(specification);
  for (const [keyword, transformer] of transformers) {
    if (form.kind === 'list' && expander.environment.isAuxiliary(form.items[0], keyword)) {
      return transformer(name, form, expander);
    }
  }
  const keyword = headSpelling(form);
  throw (
    foreignKeywordError(keyword === 'lambda' ? 'syntax-case' : keyword, form.at) ??
    new CompileError('expected (syntax-rules (literal …) (pattern template) …)', form.at)
  );
}
