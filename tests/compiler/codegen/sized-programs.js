/**
 * Programs that are wide or deep in one way, each with the answer that it must print. The wide part
 * runs at every level of a recursion that is too deep for the stack.
 */
const repeat = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join(' ');
const sumBelow = (count) => (count * (count - 1)) / 2;

/** `opaque` hides a value from the optimizer. `level` is an expression of `n` and `(below)`. */
function recursion(size, definitions, level, addedPerLevel) {
  const depth = Math.max(3, Math.ceil(200_000 / (size + 20)));
  const source = `
    (define cell (vector (read)))
    (define (opaque x) (vector-set! cell 0 x) (vector-ref cell (- (length (command-line)) 1)))
    (define (sum items) (if (null? items) 0 (+ (car items) (sum (cdr items)))))
    (define-syntax below (syntax-rules () ((_ n) (descend (- n 1)))))
    ${definitions}
    (define (descend n) (if (= n 0) 0 ${level}))
    (display (descend (opaque ${depth})))`;
  return { source, expected: String(depth * addedPerLevel) };
}

const names = (size) => repeat(size, (i) => `x${i}`);
/** The recursion's result, then 1, 2, … */
const operands = (size) => repeat(size, (i) => (i === 0 ? '(below n)' : i));
const bindings = (size) => repeat(size, (i) => `(x${i} (+ zero ${i}))`);
const withLocals = (size, body) => `(let ((zero (opaque 0))) (let (${bindings(size)}) ${body}))`;
const total = (size) => `(sum (list ${names(size)}))`;

function record(size, make) {
  const type = `(define-record-type wide (make ${names(size)}) wide? ${repeat(size, (i) => `(x${i} get${i})`)})`;
  const level = `(let ((r (opaque (${make} ${operands(size)})))) (+ 1 (get0 r) (get${size - 1} r)))`;
  return recursion(size, type, level, size);
}

export const sizedPrograms = {
  fields: (size) => record(size, 'make'),
  'fields through the constructor as a value': (size) => record(size, '(opaque make)'),
  parameters: (size) =>
    recursion(
      size,
      `(define (f ${names(size)}) ${total(size)})`,
      `(+ (f ${operands(size)}) (- (f ${repeat(size, () => 1)}) ${size}))`,
      sumBelow(size),
    ),
  'parameters of an unknown procedure': (size) =>
    recursion(
      size,
      `(define (f ${names(size)}) (+ (below x0) (- ${total(size)} x0)))`,
      `((opaque f) n ${repeat(size - 1, (i) => i + 1)})`,
      sumBelow(size),
    ),
  'parameters before a rest list': (size) =>
    recursion(
      size,
      `(define (f ${names(size)} . more) (+ ${total(size)} (sum more)))`,
      `(+ ((opaque f) ${operands(size)}) (apply f ${repeat(size - 1, () => 0)} '(1 2 3)))`,
      sumBelow(size) + 6,
    ),
  'arguments in a rest list': (size) =>
    recursion(
      size,
      '(define (f first . more) (+ first (sum more)))',
      `((opaque f) ${operands(size)})`,
      sumBelow(size),
    ),
  'wrong counts of arguments': (size) =>
    recursion(
      size,
      `(define (f ${names(size)}) 0)
       (define (given count)
         (guard (e (#t (car (error-object-irritants e)))) (apply (opaque f) (make-list count 0))))
       (define counted (+ (given ${size - 1}) (given ${size}) (given ${size + 1}) (given ${size + 200})))`,
      '(+ (below n) counted)',
      3 * size + 200,
    ),
  'parameters of a clause': (size) =>
    recursion(
      size,
      `(define f (case-lambda ((${names(size)}) ${total(size)}) ((x) x) ((${names(size + 2)} . more) (length more)) (more -1)))`,
      `(let ((g (opaque f))) (+ (g ${operands(size)}) (g 5) (f 5) (g ${repeat(size + 1, () => 0)}) (g ${repeat(size + 5, () => 0)})))`,
      sumBelow(size) + 12,
    ),
  'captured variables': (size) =>
    recursion(
      size,
      '',
      withLocals(size, `((opaque (lambda () (+ (below n) ${total(size)}))))`),
      sumBelow(size),
    ),
  locals: (size) =>
    recursion(
      size,
      '',
      withLocals(size, `(let ((r (below n))) (+ r ${total(size)}))`),
      sumBelow(size),
    ),
  'loop variables': (size) =>
    recursion(
      size,
      '',
      `(let turn ((left 2) ${repeat(size, (i) => `(x${i} ${i})`)})
         (if (= left 0) (+ (below n) x0 ${total(size)}) (turn (- left 1) ${repeat(size, (i) => `x${(i + 1) % size}`)})))`,
      sumBelow(size) + (2 % size),
    ),
  values: (size) =>
    recursion(
      size,
      `(define (f n) (values ${operands(size)}))`,
      `(let-values (((${names(size)}) (f n))) ${total(size)})`,
      sumBelow(size),
    ),
  'operands of a primitive': (size) =>
    recursion(
      size,
      '',
      `(max (apply + (vector->list (vector ${operands(size)}))) ${repeat(size, () => 0)})`,
      sumBelow(size),
    ),
  'clauses of cond': (size) =>
    recursion(
      size,
      '',
      `(let ((k (opaque ${size - 1}))) (cond ${repeat(size, (i) => `((eq? k ${i}) (+ (below n) ${i}))`)}))`,
      size - 1,
    ),
  'clauses of case-lambda': (size) =>
    recursion(
      size,
      `(define f (case-lambda ${repeat(size, (i) => `((${names(i % 140)}) ${i})`)}))`,
      `(+ (below n) (apply (opaque f) (make-list ${Math.min(size, 140) - 1} 0)))`,
      Math.min(size, 140) - 1,
    ),
  'nested calls': (size) =>
    recursion(
      size,
      '',
      `${repeat(size, () => '(+ (opaque 1)')} (below n) ${')'.repeat(size)}`,
      size,
    ),
  'nested conditionals': (size) =>
    recursion(
      size,
      '',
      `${repeat(size, () => '(+ 1 (if (opaque #t)')} (below n) ${' 0))'.repeat(size)}`,
      size,
    ),
  'nested lambdas': (size) =>
    recursion(
      size,
      '',
      `${repeat(size, () => '(+ 1 ((opaque (lambda ()')} (below n) ${'))))'.repeat(size)}`,
      size,
    ),
  'a chain of bounded calls': (size) =>
    recursion(
      size,
      `(define (f0 . xs) 0) ${repeat(size, (i) => `(define (f${i + 1} . xs) (if (pair? xs) (+ 1 (f${i} ${repeat(60, () => 0)})) (f${i})))`)}`,
      `(+ (f${size} n) (below n))`,
      size,
    ),
  'parts of a literal': (size) =>
    recursion(
      size,
      `(define data '(${repeat(size, (i) => `s${i} #${i}=(${i}) #${i}#`)}))`,
      '(+ (below n) (length (opaque data)))',
      3 * size,
    ),
};
