;; Declared and dynamic calls of JavaScript, and the errors and continuations that cross them.
(import (scheme base) (scheme write) (schemec js))

(define (show . items) (write items) (newline))
(define-syntax caught
  (syntax-rules ()
    ((_ body) (guard (e ((error-object? e) (error-object-message e)) (#t (list 'raised e))) body))))

(define-foreign larger "Math.max" real real -> real)
(define-foreign round-down "Math.floor" real -> integer)
(define-foreign parse "JSON.parse" string -> any)
(define-foreign parse-array "JSON.parse" string -> object)
(define-foreign parse-string "JSON.parse" string -> string)
(define-foreign stringify "JSON.stringify" list -> string)
(define-foreign keys "Object.keys" object -> list)
(define-foreign missing "Nothing.here" -> void)
(define-foreign epsilon "Number.EPSILON" real)

(show (larger 1 1/2) (round-down 2.5) (round-down 1e20) (< 0 epsilon 1e-15))
(show (parse "[1, 2.5, \"x\", [true]]") (js-null? (parse "null")) (js-object? (parse-array "[]")))
(show (stringify '(1 "a")) (keys (js-object 'a 1 "b" 2)))
(show (caught (larger 1 "2")) (caught (parse-string "1")) (caught (missing)))
(show (guard (e (#t (js-get e "name"))) (parse "{")))

(define table (js-new (js-global "Map")))
(js-call table "set" 'key '(a list))
(show (js-call table "get" 'key) (js-get table 'size) (js-undefined? (js-call table "get" 1)))
(show (js->list (js-call table "keys")) (eq? (js-call table "set" 1 2) table))

(define holder (js-object "items" #(1)))
(js-call (js-get holder "items") "push" 2)
(js-set! holder "name" "n")
(show (js-get holder "items") (js-get holder "name"))

;; A callback changes what the caller has already looked at.
(define (each items visit) (js-call items "forEach" visit))
(let ((cell (list 1)) (total 0))
  (when (number? (car cell))
    (each #(1 2 3) (lambda (x) (set! total (+ total x)) (set-car! cell 'changed)))
    (show total (number? (car cell)))))

(show (call/cc (lambda (k) (each #(1 2 3) (lambda (x) (when (= x 2) (k x)))) 'none)))
(show (caught (each #(1) (lambda (x) (raise (list x))))) (caught (each #(1) car)))
(show ((guard (e (#t e)) (each #(1) (lambda (x) (raise (lambda (y) (+ x y)))))) 1))

(define setting (make-parameter 'outer))
(show (caught (each #(1) (lambda (x) (parameterize ((setting 'inner)) (error "left"))))) (setting))

(define inside #f)
(each #(1) (lambda (x) (call/cc (lambda (k) (set! inside k)))))
(show (caught (inside 1)))
