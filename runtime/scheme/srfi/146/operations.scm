;; The procedures that mappings and hashmaps both have. Each library includes this file after its
;; representation, and its `with-own-name` picks one of each two names.

;; Defines each procedure under all its names, with `who` bound to the name.
(define-syntax define-operations
  (syntax-rules ()
    ((_ who ((names ...) . definition) ...)
     (begin (define-under-each who (names ...) definition) ...))))

(define-syntax define-under-each
  (syntax-rules ()
    ((_ who (names ...) definition)
     (begin (with-own-name names define-operation who . definition) ...))))

(define-syntax define-operation
  (syntax-rules (optional)
    ((_ name who (parameter ... (optional . defaults)) . body)
     (define-optional (name parameter ...) defaults (let ((who 'name)) . body)))
    ((_ name who formals . body)
     (define (name . formals) (let ((who 'name)) . body)))))

(define (lookup who map key)
  (check-map who map)
  (find-entry who map key))

(define (check-key who map key)
  (unless ((type-test (map-comparator map)) key)
    (%wrong-type who "a key of the comparator's type" key)))

(define (store who map key value)
  (check-key who map key)
  (with-entry who map key value))

(define (adjoin who map key value)
  (check-key who map key)
  (if (find-entry who map key) map (with-entry who map key value)))

(define (adjoin-each who map arguments)
  (check-map who map)
  (fold-pairwise who (lambda (map key value) (adjoin who map key value)) map arguments))

(define (fold-list who combine result items)
  (check-list who items)
  (do ((rest items (cdr rest))
       (result result (combine result (car rest))))
      ((null? rest) result)))

(define (adjoin-alist who map alist)
  (check-map who map)
  (fold-list who
             (lambda (map pair)
               (check-argument who pair? "a pair" pair)
               (adjoin who map (car pair) (cdr pair)))
             map alist))

(define (unfold-map who stop? mapper successor seed comparator)
  (check-procedures who stop? mapper successor)
  (let loop ((map (empty-map who comparator)) (seed seed))
    (if (stop? seed)
        map
        (let*-values (((key value) (mapper seed))
                      ((map) (adjoin who map key value)))
          (loop map (successor seed))))))

(define (delete-each who map keys)
  (check-map who map)
  (fold-list who (lambda (map key) (without-key who map key)) map keys))

(define (value-for who map key failure success)
  (let ((entry (lookup who map key)))
    (cond ((and entry success) (check-procedures who success) (success (entry-value entry)))
          (entry (entry-value entry))
          (failure (check-procedures who failure) (failure))
          (else (error (string-append (symbol->string who) ": no value for key") key)))))

(define-syntax on-entry
  (syntax-rules ()
    ((_ f entry argument ...) (f (entry-key entry) (entry-value entry) argument ...))))

(define (check-walk who f map)
  (check-procedures who f)
  (check-map who map))

(define (collect who map select)
  (check-map who map)
  (reverse (fold-entries map (lambda (entry items) (cons (select entry) items)) '())))

(define (map-entries who f comparator map)
  (check-walk who f map)
  (fold-entries map
                (lambda (entry result)
                  (let-values (((key value) (on-entry f entry)))
                    (adjoin who result key value)))
                (empty-map who comparator)))

(define (within? who by-value a b)
  (define (missing? entry)
    (let ((other (find-entry who b (entry-key entry))))
      (not (and other ((equality by-value) (entry-value entry) (entry-value other))))))
  (not (first-entry a missing?)))

;; `sizes?` is what must hold between each two maps' sizes. The smaller must be within the larger.
(define (related? who by-value sizes? first others)
  (check-comparator who by-value)
  (for-each (lambda (map) (check-map who map)) (cons first others))
  (let loop ((a first) (rest others))
    (or (null? rest)
        (let ((b (car rest)))
          (and (sizes? (map-size a) (map-size b))
               (if (<= (map-size a) (map-size b))
                   (within? who by-value a b)
                   (within? who by-value b a))
               (loop b (cdr rest)))))))

(define (same-comparator? a b) (eq? (map-comparator a) (map-comparator b)))

;; Each of these walks the smaller map, where it can.

(define (smaller? a b) (and (< (map-size a) (map-size b)) (same-comparator? a b)))

(define (union who a b)
  (if (smaller? a b)
      (fold-entries a
                    (lambda (entry map) (with-entry who map (entry-key entry) (entry-value entry)))
                    b)
      (fold-entries b
                    (lambda (entry map) (adjoin who map (entry-key entry) (entry-value entry)))
                    a)))

(define (intersection who a b)
  (if (smaller? b a)
      (fold-entries b
                    (lambda (entry map)
                      (let ((own (find-entry who a (entry-key entry))))
                        (if own (with-entry who map (entry-key own) (entry-value own)) map)))
                    (empty-map who (map-comparator a)))
      (filter-entries a (lambda (entry) (find-entry who b (entry-key entry))))))

(define (difference who a b)
  (if (smaller? b a)
      (fold-entries b (lambda (entry map) (without-key who map (entry-key entry))) a)
      (filter-entries a (lambda (entry) (not (find-entry who b (entry-key entry)))))))

(define (combine-all who combine first others)
  (check-map who first)
  (fold-list who (lambda (a b) (check-map who b) (combine who a b)) first others))

(define-operations who
  (((mapping hashmap))
   (comparator . arguments)
   (adjoin-each who (empty-map who comparator) arguments))

  (((mapping-unfold hashmap-unfold))
   (stop? mapper successor seed comparator)
   (unfold-map who stop? mapper successor seed comparator))

  (((mapping-contains? hashmap-contains?)) (map key) (and (lookup who map key) #t))
  (((mapping-empty? hashmap-empty?)) (map) (check-map who map) (= (map-size map) 0))
  (((mapping-size hashmap-size)) (map) (check-map who map) (map-size map))
  (((mapping-copy hashmap-copy)) (map) (check-map who map) map)
  (((mapping-key-comparator hashmap-key-comparator)) (map) (check-map who map) (map-comparator map))

  (((mapping-disjoint? hashmap-disjoint?))
   (a b)
   (define (meets? small large)
     (first-entry small (lambda (entry) (find-entry who large (entry-key entry)))))
   (check-map who a)
   (check-map who b)
   (not (if (smaller? a b) (meets? a b) (meets? b a))))

  (((mapping-ref hashmap-ref))
   (map key (optional (failure #f) (success #f)))
   (value-for who map key failure success))

  (((mapping-ref/default hashmap-ref/default))
   (map key default)
   (let ((entry (lookup who map key)))
     (if entry (entry-value entry) default)))

  (((mapping-adjoin hashmap-adjoin) (mapping-adjoin! hashmap-adjoin!))
   (map . arguments)
   (adjoin-each who map arguments))

  (((mapping-set hashmap-set) (mapping-set! hashmap-set!))
   (map . arguments)
   (check-map who map)
   (fold-pairwise who (lambda (map key value) (store who map key value)) map arguments))

  (((mapping-replace hashmap-replace) (mapping-replace! hashmap-replace!))
   (map key value)
   (if (lookup who map key) (store who map key value) map))

  (((mapping-delete hashmap-delete) (mapping-delete! hashmap-delete!))
   (map . keys)
   (delete-each who map keys))

  (((mapping-delete-all hashmap-delete-all) (mapping-delete-all! hashmap-delete-all!))
   (map keys)
   (delete-each who map keys))

  (((mapping-intern hashmap-intern) (mapping-intern! hashmap-intern!))
   (map key failure)
   (check-procedures who failure)
   (let ((entry (lookup who map key)))
     (if entry
         (values map (entry-value entry))
         (let ((value (failure)))
           (values (store who map key value) value)))))

  (((mapping-update hashmap-update) (mapping-update! hashmap-update!))
   (map key update (optional (failure #f) (success #f)))
   (check-procedures who update)
   (store who map key (update (value-for who map key failure success))))

  (((mapping-update/default hashmap-update/default)
    (mapping-update!/default hashmap-update!/default))
   (map key update default)
   (check-procedures who update)
   (let ((entry (lookup who map key)))
     (store who map key (update (if entry (entry-value entry) default)))))

  (((mapping-pop hashmap-pop) (mapping-pop! hashmap-pop!))
   (map (optional (failure #f)))
   (check-map who map)
   (let ((entry (first-entry map (lambda (entry) #t))))
     (cond (entry
            (values (without-key who map (entry-key entry)) (entry-key entry) (entry-value entry)))
           (failure (check-procedures who failure) (failure))
           (else (%wrong-type who "a mapping that is not empty" map)))))

  (((mapping-search hashmap-search) (mapping-search! hashmap-search!))
   (map key failure success)
   (check-procedures who failure success)
   (let ((entry (lookup who map key)))
     (if entry
         (on-entry success entry
                   (lambda (new-key value result)
                     (values (store who (without-key who map key) new-key value) result))
                   (lambda (result) (values (without-key who map key) result)))
         (failure (lambda (value result) (values (store who map key value) result))
                  (lambda (result) (values map result))))))

  (((mapping-find hashmap-find))
   (wanted? map failure)
   (check-walk who wanted? map)
   (check-procedures who failure)
   (let ((entry (first-entry map (lambda (entry) (on-entry wanted? entry)))))
     (if entry (on-entry values entry) (failure))))

  (((mapping-count hashmap-count))
   (wanted? map)
   (check-walk who wanted? map)
   (fold-entries map (lambda (entry count) (if (on-entry wanted? entry) (+ count 1) count)) 0))

  (((mapping-any? hashmap-any?))
   (test map)
   (check-walk who test map)
   (and (first-entry map (lambda (entry) (on-entry test entry))) #t))

  (((mapping-every? hashmap-every?))
   (test map)
   (check-walk who test map)
   (not (first-entry map (lambda (entry) (not (on-entry test entry))))))

  (((mapping-keys hashmap-keys)) (map) (collect who map entry-key))
  (((mapping-values hashmap-values)) (map) (collect who map entry-value))
  (((mapping->alist hashmap->alist)) (map) (collect who map (lambda (entry) (on-entry cons entry))))

  (((mapping-entries hashmap-entries))
   (map)
   (values (collect who map entry-key) (collect who map entry-value)))

  (((mapping-map hashmap-map)) (f comparator map) (map-entries who f comparator map))

  (((mapping-map->list hashmap-map->list))
   (f map)
   (check-procedures who f)
   (collect who map (lambda (entry) (on-entry f entry))))

  (((mapping-for-each hashmap-for-each))
   (visit map)
   (check-walk who visit map)
   (fold-entries map (lambda (entry nothing) (on-entry visit entry) nothing) (if #f #f)))

  (((mapping-fold hashmap-fold))
   (combine initial map)
   (check-walk who combine map)
   (fold-entries map (lambda (entry result) (on-entry combine entry result)) initial))

  (((mapping-filter hashmap-filter) (mapping-filter! hashmap-filter!))
   (test map)
   (check-walk who test map)
   (filter-entries map (lambda (entry) (on-entry test entry))))

  (((mapping-remove hashmap-remove) (mapping-remove! hashmap-remove!))
   (test map)
   (check-walk who test map)
   (filter-entries map (lambda (entry) (not (on-entry test entry)))))

  (((mapping-partition hashmap-partition) (mapping-partition! hashmap-partition!))
   (test map)
   (check-walk who test map)
   (let ((in (filter-entries map (lambda (entry) (on-entry test entry)))))
     (values in (difference who map in))))

  (((alist->mapping alist->hashmap))
   (comparator alist)
   (adjoin-alist who (empty-map who comparator) alist))

  (((alist->mapping! alist->hashmap!)) (map alist) (adjoin-alist who map alist))

  (((mapping=? hashmap=?))
   (by-value map . others)
   (check-map who map)
   (and (fold-list who
                   (lambda (alike? other)
                     (check-map who other)
                     (and alike? (same-comparator? map other)))
                   #t others)
        (related? who by-value = map others)))

  (((mapping<? hashmap<?)) (by-value map . others) (related? who by-value < map others))
  (((mapping>? hashmap>?)) (by-value map . others) (related? who by-value > map others))
  (((mapping<=? hashmap<=?)) (by-value map . others) (related? who by-value <= map others))
  (((mapping>=? hashmap>=?)) (by-value map . others) (related? who by-value >= map others))

  (((mapping-union hashmap-union) (mapping-union! hashmap-union!))
   (map . others)
   (combine-all who union map others))

  (((mapping-intersection hashmap-intersection) (mapping-intersection! hashmap-intersection!))
   (map . others)
   (combine-all who intersection map others))

  (((mapping-difference hashmap-difference) (mapping-difference! hashmap-difference!))
   (map . others)
   (combine-all who difference map others))

  (((mapping-xor hashmap-xor) (mapping-xor! hashmap-xor!))
   (a b)
   (check-map who a)
   (check-map who b)
   (union who (difference who a b) (difference who b a))))
