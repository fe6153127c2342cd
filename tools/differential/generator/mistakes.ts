/**
 * Scenes that tempt `check` to warn: a call or a read that fails if control gets there at the wrong
 * time, which it may or may not. Other Schemes need not notice such errors.
 */
import { parseForms, type Form } from '../form.js';
import type { Random } from '../random.js';

export function possibleMistake(random: Random): Form {
  const digit = (): number => random.between(0, 3);
  const guard = random.pick([
    `(> n ${digit()})`,
    `(memv n '(${digit()} ${digit()}))`,
    `(equal? (make-list n 0) '(0 0))`,
    '(and (number? n) (symbol? n))',
  ]);
  const operator = random.pick(['#f', '(lambda (x) x)', '(case-lambda ((x) x) ((x y z) z))', '+']);
  const call = random.pick(['(k)', '(k n n)', '(apply k n n (make-list n 1))']);
  const scenes = [
    `(define (try n k) (if ${guard} ${call} n))
     (show (try ${digit()} ${operator}))`,
    `(define (peek n) (if ${guard} late n))
     (define early (show (peek ${digit()})))
     (define late (list early))`,
    `(define (fill! n) (if ${guard} (set! late n)))
     (define early (begin (fill! ${digit()}) (show late)))
     (define late (list early))`,
    `(define again #f)
     (define turns 0)
     (define early (let ((n (call/cc (lambda (k) (set! again k) ${digit()}))))
                     (if ${guard} (show late) n)))
     (define late (list early))
     (set! turns (+ turns 1))
     (if (= turns 1) (again ${digit()}))`,
  ];
  return ['attempt', ['lambda', [], ...parseForms(random.pick(scenes)), ['show', '0']]];
}
