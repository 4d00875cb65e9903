;; Runs to 25, but holds mistakes that an analysis finds.
(define (square x) (* x x))
(define (rectangle w h) (* w h))
(define (cube x) (* x x x))
(define (area formula) (formula 5))

(case (area square)
  ((0) (area rectangle))
  ((1) (area 'circle))
  (else 25))
