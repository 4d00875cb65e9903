;; Where a simpler Scheme would differ from a real one.
(define (check value) (write value) (newline))

(define (all thunk) (call-with-values thunk list))
(check (all (lambda () (call/cc (lambda (k) (k 1 2))))))
(check (all (lambda () (call/cc (lambda (k) (k))))))
(check (all (lambda () (call/cc (lambda (k) (apply k '(1 2 3)))))))
(check (all (lambda () (call/cc (lambda (k) (call-with-values (lambda () (values 1 2)) k))))))
(check (all (lambda () (call/cc (lambda (k) (dynamic-wind list (lambda () (k 1 2)) list))))))
(check (list (all (lambda () '())) (all (lambda () '(values 1)))))

(check (map string->number '("#xff" "4/2" "#x-A/5" "#e#b11" "#o#e17" "+5" "0/5")))
(check (list (string->number "#d10" 16) (string->number "1e2" 16) (string->number "12" 2)))
(check (map string->number '("" "-" "." "1e" "1+" "1/0" "1/-2" "#x" "#x#x1" "1 " "inf.0" "i" "é")))

(check (list (procedure? open-input-file) (eq? read read) (eq? read eval)))
(check (list (char-whitespace? #\x3000) (char-whitespace? #\λ) (string-ci=? "Aé" "aé")))
(check (list `(1 ,@2) (let ((unquote 1)) (length (car `(,a))))))

;; Each return to b's value binds a afresh.
(check (let ((k #f) (n 0))
         (let ((a 1) (b (call/cc (lambda (here) (set! k here) 0))))
           (set! a (+ a 1))
           (set! n (+ n 1))
           (if (< n 3) (k 0) a))))

(define (size items) (length items))
(check (size '(a b)))
(define (length items) 'mine)
(length '(a b))
