/** Code that takes data apart, in the shapes that the passes around edge strings look for. */
import { type Form, parseForms } from '../form.js';
import type { Random } from '../random.js';

const parse = (text: string): Form => parseForms(text)[0];
const words = (text: string): string[] => text.split(/\s+/);

const symbols = words('a b c d e f g h i j k l');
const characters = [...'abcdefz0'].map((char) => `#\\${char}`);
const integers = words('0 1 2 3 4 5 7 -1 100');
const records = [
  '(make-solo 1)',
  '(make-duo 2 3)',
  '(make-trio 4 5 6)',
  '(make-nada)',
  '(make-mono 7)',
];
const others = [
  ...words(`"s" 1.5 2.0 1/2 #t #f '() '(a) '(1) '#(1) car 18446744073709551616`),
  '(bytevector 1)',
];
const values = [...symbols.map((name) => `'${name}`), ...characters, ...integers];

/** Each test, with what may be done with `x` once it has passed. */
const typeTests = Object.entries({
  'symbol?': '(symbol->string x)',
  'string?': '(string-length x)',
  'char?': '(char->integer x)',
  'number?': '(+ x 1)',
  'exact-integer?': '(* x 2)',
  'boolean?': '(not x)',
  'null?': "'empty",
  'pair?': '(car x)',
  'vector?': '(vector-length x)',
  'bytevector?': '(bytevector-length x)',
  'procedure?': "'procedure",
});
const recordTests = Object.entries({
  'solo?': '(solo-a x)',
  'duo?': '(begin (set-duo-a! x (duo-b x)) (duo-a x))',
  'trio?': '(list (trio-a x) (trio-c x))',
  'nada?': "'nothing",
  'mono?': '(mono-a x)',
});

function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  const left = [...items];
  return items.map(() => left.splice(random.between(0, left.length - 1), 1)[0]);
}

/** Many tests of one value in a row, inside a loop that some of the arms leave. */
export function longChain(random: Random): Form {
  const some = <Item>(items: readonly Item[], least: number): Item[] =>
    shuffled(random, items).slice(0, random.between(least, items.length));
  const arm = (result: string): string =>
    random.chance(0.1) ? `(show ${result})` : `(begin (show ${result}) (next (cdr rest)))`;
  const byCase = (data: readonly string[]): [string, string[]] => {
    const groups: string[][] = [[]];
    for (const datum of data) {
      groups[groups.length - 1].push(datum);
      if (random.chance(0.7)) groups.push([]);
    }
    const clauses = groups.flatMap((group, i) =>
      group.length > 0 ? `((${group.join(' ')}) ${arm(String(i))})` : [],
    );
    const fitting = data.map((datum) => (symbols.includes(datum) ? `'${datum}` : datum));
    return [`(case x ${clauses.join(' ')} (else ${arm("'other")}))`, fitting];
  };
  const byCond = (tests: [string, string][], fitting: string[]): [string, string[]] => {
    const clauses = tests.map(([test, use]) => `((${test} x) ${arm(use)})`);
    return [`(cond ${clauses.join(' ')} (else ${arm("'other")}))`, fitting];
  };
  const [chain, fitting] = random.pick([
    () => byCase(some(symbols, 8)),
    () => byCase(some(characters, 4)),
    () => byCase(some(integers, 4)),
    () => byCond(some(typeTests, 7), others),
    () => byCond(some(recordTests, 4), records),
    () => byCond(some(recordTests, 4), records),
  ])();
  const strays = random.pick([fitting, values, others, [...values, ...others, ...records]]);
  const items = random.some(4, 9, () => random.pick(random.chance(0.6) ? fitting : strays));
  return parse(`(let next ((rest (blur (list ${items.join(' ')}))))
                  (if (pair? rest) (let ((x (car rest))) ${chain})))`);
}
