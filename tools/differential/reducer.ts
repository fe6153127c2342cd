/**
 * Shrinks a program while it keeps some property. It goes through the tree from the top, since a cut
 * there removes most, and round again until nothing more can go.
 */
import { type Form, isHeadedBy, isList, isPrefix, parseForms } from './form.js';
import { printForms } from './print-forms.js';
import { deletions, simplifications, weightOf } from './simplifications.js';

type Path = readonly number[];

/**
 * `keeps` is asked about ever smaller texts, and the last that it accepts is the result. `stop` is
 * asked before each. The source itself is taken to have the property.
 */
export async function reduce(
  source: string,
  keeps: (candidate: string) => Promise<boolean>,
  stop: () => boolean = () => false,
): Promise<string> {
  let best = source;
  let program: Form = parseForms(source);
  const tried = new Set<string>();

  const accept = async (candidate: Form): Promise<boolean> => {
    const text = printForms(candidate as Form[]);
    if (tried.has(text)) return false;
    tried.add(text);
    if (!(await keeps(text))) return false;
    [program, best] = [candidate, text];
    return true;
  };

  const improve = async (path: Path, options: (form: Form) => Iterable<Form>): Promise<boolean> => {
    const form = formAt(program, path);
    const weight = weightOf(form);
    for (const simpler of options(form)) {
      if (stop()) return false;
      if (weightOf(simpler) < weight && (await accept(replaceAt(program, path, simpler))))
        return true;
    }
    return false;
  };

  /** Deletes items from the end backwards, so that a definition goes once its uses have. */
  const thin = async (path: Path): Promise<void> => {
    const first = path.length === 0 ? 0 : 1;
    const count = (formAt(program, path) as Form[]).length;
    while (count > 40 && (await improve(path, (form) => deletions(form as Form[], first))));
    for (let i = (formAt(program, path) as Form[]).length - 1; i >= first; i--) {
      await improve(path, (form) => [(form as Form[]).toSpliced(i, 1)]);
    }
  };

  const visit = async (path: Path): Promise<void> => {
    const isProgram = path.length === 0;
    const start = formAt(program, path);
    if (isProgram || (isHeadedBy(start, 'let', 'lambda') && start.length > 4)) await thin(path);
    while (await improve(path, (form) => simplificationsIn(form, isProgram)));
    const form = formAt(program, path);
    if (!isList(form) || isPrefix(form[0]) || isHeadedBy(form, 'import')) return;
    for (let i = form.length - 1; i >= 0 && !stop(); i--) {
      if (i > 0 || isList(form[0])) await visit([...path, i]);
    }
  };

  // Laying the text out anew must not itself lose the property.
  if (!(await accept(program))) return source;
  for (let before: Form | undefined; before !== program && !stop();) {
    before = program;
    await visit([]);
  }
  return best;
}

function simplificationsIn(form: Form, isProgram: boolean): Iterable<Form> {
  return isHeadedBy(form, 'import', 'define-record-type')
    ? deletions(form, 1)
    : simplifications(form, isProgram);
}

function formAt(root: Form, path: Path): Form {
  return path.reduce((form: Form, index) => form[index], root);
}

function replaceAt(form: Form, path: Path, replacement: Form): Form {
  if (path.length === 0) return replacement;
  const [index, ...rest] = path;
  return (form as Form[]).with(index, replaceAt(form[index], rest, replacement));
}
