;; A star and four planets under gravity, as records of inexact reals. Prints the total energy
;; and the planets' places before and after, as scaled integers. Input: the number of steps.
(import (scheme base) (scheme inexact) (scheme read) (scheme write))

(define-record-type body
  (make-body mass x y z vx vy vz)
  body?
  (mass mass)
  (x x set-x!)
  (y y set-y!)
  (z z set-z!)
  (vx vx set-vx!)
  (vy vy set-vy!)
  (vz vz set-vz!))

;; A planet on a nearly circular orbit, a little out of the plane.
(define (planet mass radius tilt)
  (let ((speed (sqrt (/ 1.0 (abs radius)))))
    (make-body mass radius 0.0 0.0 0.0 (if (< radius 0.0) (- speed) speed) (* tilt speed))))

(define (make-system)
  (list (make-body 1.0 0.0 0.0 0.0 0.0 0.0 0.0)
        (planet 0.001 5.0 0.02)
        (planet 0.0003 -9.5 0.04)
        (planet 0.00004 19.0 -0.01)
        (planet 0.00005 -30.0 0.03)))

(define (for-each-pair visit bodies)
  (unless (null? bodies)
    (for-each (lambda (other) (visit (car bodies) other)) (cdr bodies))
    (for-each-pair visit (cdr bodies))))

(define (length-squared dx dy dz) (+ (* dx dx) (* dy dy) (* dz dz)))

(define (accelerate! body dx dy dz scale)
  (set-vx! body (+ (vx body) (* dx scale)))
  (set-vy! body (+ (vy body) (* dy scale)))
  (set-vz! body (+ (vz body) (* dz scale))))

(define (advance! bodies interval)
  (for-each-pair (lambda (a b)
                   (let* ((dx (- (x b) (x a)))
                          (dy (- (y b) (y a)))
                          (dz (- (z b) (z a)))
                          (squared (length-squared dx dy dz))
                          (pull (/ interval (* squared (sqrt squared)))))
                     (accelerate! a dx dy dz (* pull (mass b)))
                     (accelerate! b dx dy dz (- (* pull (mass a))))))
                 bodies)
  (for-each (lambda (body)
              (set-x! body (+ (x body) (* interval (vx body))))
              (set-y! body (+ (y body) (* interval (vy body))))
              (set-z! body (+ (z body) (* interval (vz body)))))
            bodies))

(define (energy bodies)
  (define total 0.0)
  (define (add! amount) (set! total (+ total amount)))
  (for-each (lambda (body)
              (add! (* 0.5 (mass body) (length-squared (vx body) (vy body) (vz body)))))
            bodies)
  (for-each-pair (lambda (a b)
                   (add! (- (/ (* (mass a) (mass b))
                               (sqrt (length-squared (- (x a) (x b))
                                                     (- (y a) (y b))
                                                     (- (z a) (z b))))))))
                 bodies)
  total)

(define (scaled value scale) (exact (round (* value scale))))

(define (show-state bodies)
  (write (cons (scaled (energy bodies) 1e9)
               (map (lambda (body) (list (scaled (x body) 1e3) (scaled (y body) 1e3)))
                    (cdr bodies))))
  (newline))

(let ((bodies (make-system)))
  (show-state bodies)
  (do ((steps (read) (- steps 1))) ((= steps 0))
    (advance! bodies 0.05))
  (show-state bodies))
