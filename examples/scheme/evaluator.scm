;; An evaluator that turns each expression into a closure, once, and keeps primitives in a table.
(define primitives `((+ . ,+) (- . ,-) (* . ,*) (= . ,=) (list . ,list)))

(define (lookup name env)
  (cond ((assq name env) => cdr)
        (else (error 'lookup "unbound variable" name))))

(define (compile exp)
  (cond ((symbol? exp) (lambda (env) (lookup exp env)))
        ((not (pair? exp)) (lambda (env) exp))
        (else
         (case (car exp)
           ((if) (let ((parts (list->vector (map compile (cdr exp)))))
                   (lambda (env) ((vector-ref parts (if ((vector-ref parts 0) env) 1 2)) env))))
           ((lambda) (let ((body (compile (caddr exp))))
                       (lambda (env)
                         (lambda arguments (body (append (map cons (cadr exp) arguments) env))))))
           (else (let ((parts (map compile exp)))
                   (lambda (env)
                     (let ((all (map (lambda (part) (part env)) parts)))
                       (apply (car all) (cdr all))))))))))

((compile '((lambda (fact) (list (fact fact 5) (fact fact 25)))
            (lambda (self n) (if (= n 0) 1 (* n (self self (- n 1)))))))
 primitives)
