/** SRFI 213's `define-property`: a value that macros can find by one binding and a second as its key. */
import { CompileError } from '../../source/diagnostic.js';
import { identifierOf, operandsOf } from '../../syntax/shapes.js';
import { textOf, type List } from '../../syntax/syntax.js';
import type { Expander } from '../expander.js';
import type { Definitions } from '../meanings.js';
import { valueForMacro } from '../transformers/procedure.js';

export function declareProperty(form: List, _: Definitions, expander: Expander): void {
  const operands = operandsOf(form, 'name key expression', 3, 3);
  const { environment, syntaxObjects } = expander;
  const [subject, key] = operands.slice(0, 2).map((operand) => {
    const { name, at } = identifierOf(operand);
    const meaning = environment.lookup(name);
    if (meaning === undefined) throw new CompileError(`${textOf(name)} is not defined`, at);
    return meaning;
  });
  const scope = environment.here();
  const macro = { name: 'define-property', home: scope, at: form.at };
  const value = valueForMacro(macro, form, () => expander.expand(operands[2]), expander);
  syntaxObjects.propertiesOf(subject).push({ key, value, scope });
}
