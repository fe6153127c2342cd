/** Makes a macro of a `syntax-rules` form. */
import { CompileError } from '../../source/diagnostic.js';
import { identifierOf, itemsOf, malformed, operandsOf } from '../../syntax/shapes.js';
import { sketch } from '../../syntax/sketch.js';
import { unlabelled, type List } from '../../syntax/syntax.js';
import type { Scope } from '../environment.js';
import type { Expander } from '../expander.js';
import type { Macro } from '../meanings.js';
import { Matcher, PatternCompiler, vocabularyOf, type Pattern } from './pattern.js';
import { TemplateCompiler, Transcription, type Template } from './template.js';

interface Rule {
  readonly source: List;
  readonly pattern: Pattern;
  readonly variableCount: number;
  /** Other Schemes overlook a rule with more than one template, so it is an error only when used. */
  readonly template: Template | undefined;
}

const mostPatternsShown = 4;

export function syntaxRules(name: string, form: List, expander: Expander): Macro {
  const home = expander.environment.here();
  // Most standard macros go unused, and none is faulty.
  const standard = home.top.kind === 'standard';
  let rules = standard ? undefined : compileRules(form, home, expander);
  return {
    kind: 'macro',
    standard,
    transform(use) {
      rules ??= compileRules(form, home, expander);
      const matcher = new Matcher(home, expander);
      for (const { pattern, template } of rules) {
        if (!matcher.match(pattern, use)) continue;
        if (template === undefined) {
          throw new CompileError(
            `the rule of ${name} that this matches has several templates`,
            use.at,
          );
        }
        const output = new Transcription(name, home, use.at, matcher.matches, expander.budget);
        return output.fill(template);
      }
      const notes = rules
        .slice(0, mostPatternsShown)
        .map(({ source }) => ({ message: `one form is ${sketch(source)}`, at: source.at }));
      throw new CompileError(`this matches no rule of the macro ${name}`, use.at, notes);
    },
  };
}

export function compileRules(form: List, home: Scope, expander: Expander): Rule[] {
  const usage = '[ellipsis] (literal …) (pattern template) …';
  const operands = operandsOf(form, usage, 1);
  const ellipsis = operands[0].kind === 'identifier' ? identifierOf(operands.shift()!) : undefined;
  if (operands.length === 0) throw malformed(form, usage);
  const [literalList, ...rules] = operands;
  const literals = itemsOf(literalList, 'a list of literals').map((item) => identifierOf(item));
  const vocabulary = vocabularyOf(literals, ellipsis, home, expander);
  return rules.map((rule) => {
    const [left, right, surplus] = itemsOf(rule, 'a rule: (pattern template)', 2);
    const source = unlabelled(left);
    if (source.kind !== 'list' || source.items.length === 0) {
      throw new CompileError("a pattern is a list that opens with the macro's name or _", left.at);
    }
    const patterns = new PatternCompiler(vocabulary, expander.budget);
    const pattern = patterns.rule(source);
    const variableCount = patterns.variables.size;
    if (surplus !== undefined) {
      const message = 'expected a rule: (pattern template)';
      const notes = [{ message: 'it has several templates, and is an error if it is ever chosen' }];
      expander.reporter.add({ severity: 'warning', message, at: rule.at, notes });
      return { source, pattern, variableCount, template: undefined };
    }
    const templates = new TemplateCompiler(vocabulary, patterns.variables, expander.budget);
    return { source, pattern, variableCount, template: templates.compile(right) };
  });
}
