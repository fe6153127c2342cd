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

/** A counter along a vector. Its start, step or limit may be off, so that the access ends the walk. */
export function countedWalk(random: Random): Form {
  const usually = (usual: string, ...others: string[]): string =>
    random.chance(0.75) ? usual : random.pick(others);
  const length = random.pick(['(vector-length v)', '(vector-length v)', 'n']);
  const isUp = random.chance(0.65);
  const start = (): string =>
    isUp ? usually('0', '1', '-1', '3') : usually(length, `(- ${length} 1)`, `(+ ${length} 1)`);
  const limit = isUp
    ? usually(length, `(- ${length} 1)`, `(+ ${length} 1)`, '3')
    : usually('0', '1', '-1');
  const step = `(${isUp ? '+' : '-'} i ${usually('1', '2')})`;
  const relation = usually('=', ...(isUp ? ['>=', '>'] : ['<=', '<']));
  const isOver = random.chance(0.8) ? `(${relation} i ${limit})` : `(= ${limit} i)`;
  const index = isUp ? usually('i', '(+ i 1)', '(- i 1)') : usually('(- i 1)', 'i');
  const item = `(show (vector-ref v ${index}))`;
  const nextVector = usually('v', "(if (odd? i) (vector 'short) v)");
  const walk = random.pick([
    `(let walk ((i ${start()}) (v v)) (if ${isOver} (show i) (begin ${item} (walk ${step} ${nextVector}))))`,
    `(do ((i ${start()} ${step})) (${isOver} (show i)) ${item} ${usually('', '(set! v (vector 0 1))')})`,
    `(let ()
       (define (walk v n i)
         (if ${isOver} i (let* ((item ${item}) (rest (walk ${nextVector} n ${step}))) (+ rest 1))))
       (show (walk v n ${start()}))
       (show (walk v n ${start()})))`,
  ]);
  const size = usually('n', '(+ n 1)', '3');
  const made = `(make-vector ${size} 'item)`;
  const count = String(random.between(0, 4));
  return parse(`(let* ((n ${random.pick([count, `(modulo (blur ${count}) 5)`, `(blur ${count})`])})
                       (v ${usually(made, `(blur ${made})`)}))
                  ${walk})`);
}

/** A recursive helper that looks inside its argument, and callers that ask the same before and after. */
export function lookingHelper(random: Random): Form {
  const question = (): string =>
    random.pick([
      ...['(pair? x)', '(null? x)', '(symbol? x)', "(eq? x 'a)"],
      ...["(and (pair? x) (eq? (car x) 'a))", '(and (pair? x) (pair? (cdr x)))'],
      ...['(and (pair? x) (pair? (car x)))', '(and (pair? x) (null? (cdr x)))'],
    ]);
  const mutates = random.chance(0.4);
  const change = (): string =>
    mutates && random.chance(0.4)
      ? `(if (pair? x) (${random.pick(['set-car!', 'set-cdr!'])} x ${random.pick(["'a", "'()", '1'])}))`
      : '';
  const result = (): string =>
    random.pick(['#f', '#f', '#t', 'x', "'a", "'b", '(cons x 1)', '0', '(car x)', question()]);
  const recursion = random.pick([
    '(and (look (car x)) (look (cdr x)))',
    '(or (look (car x)) (look (cdr x)))',
    '(let ((found (look (cdr x)))) (and found (cons found x)))',
    '(not (look (cdr x)))',
    '(if (pair? (car x)) (list (look (car x))) (look (cdr x)))',
  ]);
  const clauses = random.some(1, 3, () => `(${question()} ${change()} ${result()})`);
  const use = (): string =>
    `(show ${random.pick([question(), question(), '(car x)', '(cadr x)', '(car found)', '(pair? found)'])})`;
  const test = (): string => random.pick(['found', 'found', '(pair? found)', "(eq? found 'a)"]);
  const call = (): string =>
    `(let ((found (look x))) ${change()} (if ${test()} (begin ${change()} ${use()}) ${use()}))`;
  const data = [
    "'a",
    "'()",
    '1',
    "(list 'a)",
    "(list 'a 'b)",
    "(list (list 'a) 1)",
    "(cons 'b 'a)",
  ];
  return parse(`(let ()
                  (define (look x)
                    (cond ${clauses.join(' ')} ((pair? x) ${recursion}) (else ${result()})))
                  (for-each (lambda (x) (attempt (lambda () (if ${question()} ${call()} ${call()}))))
                            (hide (list ${random.some(3, 6, () => random.pick(data)).join(' ')}))))`);
}

/** Clauses that overlap, so that each asks again what others have asked. Some fail after a store. */
export function overlappingClauses(random: Random): Form {
  const datum = (depth: number): string =>
    depth === 0 || random.chance(0.4)
      ? random.pick(["'a", "'b", '0', '1', "'()", '1.0'])
      : `(list ${random.pick(["'a", "'b"])} ${random.some(1, 2, () => datum(depth - 1)).join(' ')})`;
  const tests = (part: string, depth: number): string[] => {
    if (depth > 0 && random.chance(0.35 * depth + 0.2)) {
      const guard = random.chance(0.95) ? [`(pair? ${part})`] : [];
      return [...guard, ...tests(`(car ${part})`, depth - 2), ...tests(`(cdr ${part})`, depth - 1)];
    }
    const asked = [
      "(eq? @ 'a)",
      "(eq? @ 'b)",
      '(eqv? @ 0)',
      '(equal? @ 1)',
      '(null? @)',
      '(number? @)',
    ];
    const rarer = [
      '(symbol? @)',
      '(not (pair? @))',
      '(eq? @ y)',
      '(< @ 1)',
      "(begin (if (pair? x) (set-car! x 'b)) @)",
    ];
    return random.chance(0.3)
      ? []
      : [random.pick(random.chance(0.8) ? asked : rarer).replace('@', part)];
  };
  const clauses = random.some(3, 7, () => {
    const result = random.pick(['0', '1', 'x', '(cdr x)', '(cadr x)']);
    return `((and ${tests('x', 3).join(' ')}) (list ${random.between(0, 99)} ${result}))`;
  });
  return parse(`(for-each (lambda (x y) (attempt (lambda () (show (cond ${clauses.join(' ')} (else 'none))))))
                          (hide (list ${random.some(6, 6, () => datum(2)).join(' ')}))
                          (hide '(a b 0 a b ())))`);
}
