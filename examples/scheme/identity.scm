;; 0CFA confuses the two uses of id, and 1CFA does not.
(define (id x) x)
(define (double n) (* n 2))
(define (negate n) (- 0 n))
((id double) ((id negate) 21))
