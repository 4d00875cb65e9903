;;; The standard procedures. A program gets only the definitions that it needs.
;;;
;;; A name that starts with % is private. A call of a primitive with its usual number of operands is an operation of the
;;; machine (frontends/scheme/primitives.ts), so (define (car p) (car p)) is no loop: it gives car a value.

;;; Errors

(define (error . arguments) (%fail arguments))
(define (%require ok? message culprit) (if (not ok?) (error message culprit)))

;;; The optional start and end of a part of a string or a vector

(define (%start range) (if (null? range) 0 (car range)))

(define (%end range size)
  (let ((end (if (or (null? range) (null? (cdr range))) size (cadr range))))
    (if (or (null? range) (<= 0 (car range) end size))
        end
        (error "the range is not within the string or vector:" range))))

;;; Equivalence and types

(define (not x) (not x))
(define (eq? a b) (eq? a b))
(define (eqv? a b) (eqv? a b))
(define (null? x) (null? x))
(define (pair? x) (pair? x))
(define (number? x) (number? x))
(define (symbol? x) (symbol? x))
(define (char? x) (char? x))
(define (string? x) (string? x))
(define (vector? x) (vector? x))
(define (procedure? x) (procedure? x))
(define (boolean? x) (or (eq? x #t) (eq? x #f)))
(define (void . ignored) (void))

(define (equal? a b)
  (cond ((eqv? a b) #t)
        ((pair? a) (and (pair? b) (equal? (car a) (car b)) (equal? (cdr a) (cdr b))))
        ((string? a) (and (string? b) (= (%string-compare a b) 0)))
        ((vector? a) (and (vector? b) (= (vector-length a) (vector-length b)) (%equal-slots? a b 0)))
        (else #f)))

(define (%equal-slots? a b i)
  (or (= i (vector-length a))
      (and (equal? (vector-ref a i) (vector-ref b i)) (%equal-slots? a b (+ i 1)))))

;;; Numbers

(define (%fold combine result items)
  (if (null? items) result (%fold combine (combine result (car items)) (cdr items))))

(define (%ordered? related? first others)
  (or (null? others)
      (and (related? first (car others)) (%ordered? related? (car others) (cdr others)))))

(define (+ . ns) (%fold (lambda (a b) (+ a b)) 0 ns))
(define (* . ns) (%fold (lambda (a b) (* a b)) 1 ns))
(define (- n . ns) (if (null? ns) (- 0 n) (%fold (lambda (a b) (- a b)) n ns)))
(define (/ n . ns) (if (null? ns) (/ 1 n) (%fold (lambda (a b) (/ a b)) n ns)))
(define (= n . ns) (%ordered? (lambda (a b) (= a b)) n ns))
(define (< n . ns) (%ordered? (lambda (a b) (< a b)) n ns))
(define (> n . ns) (%ordered? (lambda (a b) (> a b)) n ns))
(define (<= n . ns) (%ordered? (lambda (a b) (<= a b)) n ns))
(define (>= n . ns) (%ordered? (lambda (a b) (>= a b)) n ns))
(define (quotient a b) (quotient a b))
(define (remainder a b) (remainder a b))
(define (modulo a b) (modulo a b))
(define (zero? n) (zero? n))
(define (positive? n) (> n 0))
(define (negative? n) (< n 0))
(define (even? n) (= (modulo n 2) 0))
(define (odd? n) (= (modulo n 2) 1))
(define (add1 n) (+ n 1))
(define (sub1 n) (- n 1))
(define (abs n) (if (< n 0) (- 0 n) n))
(define (max n . ns) (%fold (lambda (a b) (if (< a b) b a)) n ns))
(define (min n . ns) (%fold (lambda (a b) (if (< b a) b a)) n ns))
(define (%gcd a b) (if (= b 0) (abs a) (%gcd b (remainder a b))))
(define (gcd . ns) (%fold %gcd 0 ns))
(define (lcm . ns) (%fold (lambda (a b) (if (= b 0) 0 (abs (* a (quotient b (%gcd a b)))))) 1 ns))

(define (expt base power)
  (cond ((< power 0) (/ 1 (expt base (- 0 power))))
        ((= power 0) 1)
        ((odd? power) (* base (expt base (- power 1))))
        (else (expt (* base base) (quotient power 2)))))

(define (sqrt n)
  (let improve ((guess n))
    (cond ((= (* guess guess) n) guess)
          ((or (< n 0) (< (* guess guess) n))
           (%lack-number (list "sqrt: the root is not an integer, which is not supported:" n)))
          (else (improve (quotient (+ guess (quotient n guess)) 2))))))

;; Every number of a run is an exact integer. An analysis knows that integer? may say no, and that = may.
(define (integer? x) (integer? x))
(define (rational? x) (integer? x))
(define (real? x) (integer? x))
(define (complex? x) (number? x))
(define (exact? n) (= n n))
(define (inexact? n) (not (= n n)))
(define (inexact->exact n) (+ n 0))
(define (floor n) (+ n 0))
(define (ceiling n) (+ n 0))
(define (round n) (+ n 0))
(define (truncate n) (+ n 0))
(define (numerator n) (+ n 0))
(define (denominator n) (+ (* n 0) 1))

;; A linear congruential generator with a fixed seed, so that a run can be repeated.
(define %seed 1)
(define (random limit)
  (let draw ((drawn 0) (range 1))
    (set! %seed (modulo (+ (* %seed 6364136223846793005) 1442695040888963407) 18446744073709551616))
    (let ((drawn (+ (* drawn 4294967296) (quotient %seed 4294967296))))
      (if (< range limit) (draw drawn (* range 4294967296)) (modulo drawn limit)))))

(define (%radix options)
  (let ((radix (if (null? options) 10 (car options))))
    (%require (<= 2 radix 36) "a radix must be from 2 to 36:" radix)
    radix))

(define (number->string n . options)
  (let ((radix (%radix options)))
    (let next ((left (abs n)) (digits '()))
      (let ((digits (cons (string-ref "0123456789abcdefghijklmnopqrstuvwxyz" (remainder left radix)) digits)))
        (cond ((>= left radix) (next (quotient left radix) digits))
              ((< n 0) (list->string (cons #\- digits)))
              (else (list->string digits)))))))

;; A procedure that is named after a part of a numeral gives the index past that part, or #f if none starts at i.
(define (string->number s . options)
  (define size (string-length s))
  (define (at i)
    (let ((code (if (< i size) (char->integer (string-ref s i)) 32)))
      (%integer->char (if (and (>= code 65) (<= code 90)) (+ code 32) code))))
  (define (at? i c) (char=? (at i) c))
  (define (spells? i word)
    (let match ((j 0))
      (or (= j (string-length word)) (and (at? (+ i j) (string-ref word j)) (match (+ j 1))))))
  (define (numeral start radix inexact?)
    (define (digit i)
      (let ((code (char->integer (at i))))
        (cond ((and (>= code 48) (<= code 57)) (- code 48))
              ((and (>= code 97) (<= code 122)) (- code 87))
              (else radix))))
    (define (value i end) (do ((i i (+ i 1)) (n 0 (+ (* n radix) (digit i)))) ((= i end) n)))
    (define (digits i) (do ((j i (+ j 1))) ((>= (digit j) radix) (and (> j i) j))))
    (define (hashes i) (if (at? i #\#) (hashes (+ i 1)) i))
    (define (whole i) (cond ((digits i) => hashes) (else #f)))
    (define (sign i) (case (at i) ((#\+ #\-) (+ i 1)) (else #f)))
    (define (exponent i) (case (at i) ((#\e #\s #\f #\d #\l) (digits (or (sign (+ i 1)) (+ i 1)))) (else #f)))
    (define (unsigned i)
      (let* ((j (whole i))
             (k (case (at (or j i))
                  ((#\/) (and j (whole (+ j 1))))
                  ((#\.) (or (whole (+ (or j i) 1)) (and j (hashes (+ j 1)))))
                  (else j))))
        (and k (or (exponent k) k))))
    (define (real i)
      (let ((j (sign i)))
        (if (and j (or (spells? j "inf.0") (spells? j "nan.0"))) (+ j 5) (unsigned (or j i)))))
    (define (imaginary i)
      (let ((j (and (sign i) (or (real i) (sign i))))) (and j (at? j #\i) (+ j 1))))
    (define (complex i)
      (let ((j (real i)))
        (or (imaginary i) (and j (if (at? j #\@) (real (+ j 1)) (or (imaginary j) j))))))
    (let* ((i (or (sign start) start))
           (j (and (not inexact?) (digits i)))
           (n (and j (if (at? start #\-) (- 0 (value i j)) (value i j))))
           (d (if (eqv? j size) 1 (and j (at? j #\/) (eqv? (digits (+ j 1)) size) (value (+ j 1) size)))))
      (cond ((eqv? d 0) #f)
            ((and d (= (remainder n d) 0)) (quotient n d))
            ((eqv? (complex start) size)
             (%lack-number (list "string->number: a number that is no exact integer is not supported:" s)))
            (else #f))))
  (let prefix ((i 0) (radix #f) (exactness #f))
    (if (at? i #\#)
        (case (at (+ i 1))
          ((#\b) (and (not radix) (prefix (+ i 2) 2 exactness)))
          ((#\o) (and (not radix) (prefix (+ i 2) 8 exactness)))
          ((#\d) (and (not radix) (prefix (+ i 2) 10 exactness)))
          ((#\x) (and (not radix) (prefix (+ i 2) 16 exactness)))
          ((#\e #\i) (and (not exactness) (prefix (+ i 2) radix (at (+ i 1)))))
          (else #f))
        (numeral i (or radix (%radix options)) (eqv? exactness #\i)))))

;;; Pairs and lists

(define (cons a b) (cons a b))
(define (set-car! p x) (set-car! p x))
(define (set-cdr! p x) (set-cdr! p x))
(define (list . items) items)
(define (car p) (car p))
(define (cdr p) (cdr p))
(define (caar p) (caar p))
(define (cadr p) (cadr p))
(define (cdar p) (cdar p))
(define (cddr p) (cddr p))
(define (caaar p) (caaar p))
(define (caadr p) (caadr p))
(define (cadar p) (cadar p))
(define (caddr p) (caddr p))
(define (cdaar p) (cdaar p))
(define (cdadr p) (cdadr p))
(define (cddar p) (cddar p))
(define (cdddr p) (cdddr p))
(define (caaaar p) (caaaar p))
(define (caaadr p) (caaadr p))
(define (caadar p) (caadar p))
(define (caaddr p) (caaddr p))
(define (cadaar p) (cadaar p))
(define (cadadr p) (cadadr p))
(define (caddar p) (caddar p))
(define (cadddr p) (cadddr p))
(define (cdaaar p) (cdaaar p))
(define (cdaadr p) (cdaadr p))
(define (cdadar p) (cdadar p))
(define (cdaddr p) (cdaddr p))
(define (cddaar p) (cddaar p))
(define (cddadr p) (cddadr p))
(define (cdddar p) (cdddar p))
(define (cddddr p) (cddddr p))

;; The slow pointer catches a circular list.
(define (list? x)
  (let race ((fast x) (slow x))
    (cond ((not (pair? fast)) (null? fast))
          ((not (pair? (cdr fast))) (null? (cdr fast)))
          ((eq? (cddr fast) (cdr slow)) #f)
          (else (race (cddr fast) (cdr slow))))))

(define (length items)
  (let count ((items items) (n 0))
    (if (null? items) n (count (cdr items) (+ n 1)))))

(define (%append front back)
  (if (null? front) back (cons (car front) (%append (cdr front) back))))

(define (append . lists)
  (if (null? lists)
      '()
      (let join ((first (car lists)) (others (cdr lists)))
        (if (null? others) first (%append first (join (car others) (cdr others)))))))

(define (reverse items)
  (let move ((items items) (reversed '()))
    (if (null? items) reversed (move (cdr items) (cons (car items) reversed)))))

(define (list-tail items k) (if (= k 0) items (list-tail (cdr items) (- k 1))))
(define (list-ref items k) (car (list-tail items k)))
(define (list-copy items) (if (pair? items) (cons (car items) (list-copy (cdr items))) items))
(define (last-pair items) (if (pair? (cdr items)) (last-pair (cdr items)) items))

(define (memq x items) (cond ((null? items) #f) ((eq? x (car items)) items) (else (memq x (cdr items)))))
(define (memv x items) (cond ((null? items) #f) ((eqv? x (car items)) items) (else (memv x (cdr items)))))
(define (assq x pairs) (cond ((null? pairs) #f) ((eq? x (caar pairs)) (car pairs)) (else (assq x (cdr pairs)))))
(define (assv x pairs) (cond ((null? pairs) #f) ((eqv? x (caar pairs)) (car pairs)) (else (assv x (cdr pairs)))))

(define (member x items . options)
  (let search ((items items) (same? (if (null? options) equal? (car options))))
    (cond ((null? items) #f) ((same? x (car items)) items) (else (search (cdr items) same?)))))

(define (assoc x pairs . options)
  (let search ((pairs pairs) (same? (if (null? options) equal? (car options))))
    (cond ((null? pairs) #f) ((same? x (caar pairs)) (car pairs)) (else (search (cdr pairs) same?)))))

;;; Characters. Case and classes are known for ASCII, and white space for all of Unicode.

(define (char->integer c) (char->integer c))

(define (integer->char n)
  (%require (or (<= 0 n #xd7ff) (<= #xe000 n #x10ffff)) "integer->char: no character has the code" n)
  (%integer->char n))

(define (%between? low c high)
  (if (> (char->integer c) 127)
      (%lack-unicode (list "the case or class of a character beyond ASCII is not supported:" c))
      (and (<= low (char->integer c)) (<= (char->integer c) high))))

(define (char-upper-case? c) (%between? 65 c 90))
(define (char-lower-case? c) (%between? 97 c 122))
(define (char-alphabetic? c) (or (char-lower-case? c) (char-upper-case? c)))
(define (char-numeric? c) (%between? 48 c 57))
(define (char-upcase c) (if (char-lower-case? c) (%integer->char (- (char->integer c) 32)) c))
(define (char-downcase c) (if (char-upper-case? c) (%integer->char (+ (char->integer c) 32)) c))

(define (char-whitespace? c)
  (case (char->integer c)
    ((32 10 9 13 11 12) #t)
    ((#x85 #xa0 #x1680 #x2028 #x2029 #x202f #x205f #x3000) #t)
    (else (and (>= (char->integer c) #x2000) (<= (char->integer c) #x200a)))))

(define (%char-compare a b) (- (char->integer a) (char->integer b)))
(define (%char-ci-compare a b) (if (char=? a b) 0 (%char-compare (char-downcase a) (char-downcase b))))
(define (char=? c . cs) (%ordered? (lambda (a b) (= (%char-compare a b) 0)) c cs))
(define (char<? c . cs) (%ordered? (lambda (a b) (< (%char-compare a b) 0)) c cs))
(define (char>? c . cs) (%ordered? (lambda (a b) (> (%char-compare a b) 0)) c cs))
(define (char<=? c . cs) (%ordered? (lambda (a b) (<= (%char-compare a b) 0)) c cs))
(define (char>=? c . cs) (%ordered? (lambda (a b) (>= (%char-compare a b) 0)) c cs))
(define (char-ci=? c . cs) (%ordered? (lambda (a b) (= (%char-ci-compare a b) 0)) c cs))
(define (char-ci<? c . cs) (%ordered? (lambda (a b) (< (%char-ci-compare a b) 0)) c cs))
(define (char-ci>? c . cs) (%ordered? (lambda (a b) (> (%char-ci-compare a b) 0)) c cs))
(define (char-ci<=? c . cs) (%ordered? (lambda (a b) (<= (%char-ci-compare a b) 0)) c cs))
(define (char-ci>=? c . cs) (%ordered? (lambda (a b) (>= (%char-ci-compare a b) 0)) c cs))

;;; Strings

(define (string-length s) (string-length s))
(define (string-ref s i) (string-ref s i))

(define (string-set! s i c)
  (%require (char? c) "string-set!: not a character:" c)
  (%string-set! s i c))

(define (make-string n . options)
  (let ((c (if (null? options) #\space (car options))))
    (%require (char? c) "make-string: not a character:" c)
    (%make-string n c)))

(define (string-fill! s c . range)
  (do ((end (%end range (string-length s))) (i (%start range) (+ i 1))) ((= i end))
    (string-set! s i c)))

(define (string . cs) (list->string cs))

(define (list->string cs)
  (do ((s (%make-string (length cs) #\space)) (i 0 (+ i 1)) (cs cs (cdr cs))) ((null? cs) s)
    (string-set! s i (car cs))))

(define (string->list s . range)
  (let ((start (%start range)))
    (do ((i (- (%end range (string-length s)) 1) (- i 1)) (cs '() (cons (string-ref s i) cs))) ((< i start) cs))))

(define (%copy-characters! from start end to at)
  (when (< start end)
    (%string-set! to at (string-ref from start))
    (%copy-characters! from (+ start 1) end to (+ at 1))))

(define (%substring s start end)
  (let ((part (%make-string (- end start) #\space)))
    (%copy-characters! s start end part 0)
    part))

(define (substring s start . options)
  (let ((end (if (null? options) (string-length s) (car options))))
    (%require (<= 0 start end (string-length s)) "substring: the range is not within the string:" (list start end))
    (%substring s start end)))

(define (string-copy s . range) (%substring s (%start range) (%end range (string-length s))))
(define (%copy s) (%substring s 0 (string-length s)))

(define (string-append . strings)
  (let join ((strings strings) (at 0))
    (if (null? strings)
        (%make-string at #\space)
        (let* ((size (string-length (car strings)))
               (whole (join (cdr strings) (+ at size))))
          (%copy-characters! (car strings) 0 size whole at)
          whole))))

(define (%compare-with compare a b i)
  (if (or (= i (string-length a)) (= i (string-length b)))
      (- (string-length a) (string-length b))
      (let ((order (compare (string-ref a i) (string-ref b i))))
        (if (= order 0) (%compare-with compare a b (+ i 1)) order))))

(define (%string-compare a b) (%compare-with %char-compare a b 0))
(define (%string-ci-compare a b) (%compare-with %char-ci-compare a b 0))
(define (string=? s . ss) (%ordered? (lambda (a b) (= (%string-compare a b) 0)) s ss))
(define (string<? s . ss) (%ordered? (lambda (a b) (< (%string-compare a b) 0)) s ss))
(define (string>? s . ss) (%ordered? (lambda (a b) (> (%string-compare a b) 0)) s ss))
(define (string<=? s . ss) (%ordered? (lambda (a b) (<= (%string-compare a b) 0)) s ss))
(define (string>=? s . ss) (%ordered? (lambda (a b) (>= (%string-compare a b) 0)) s ss))
(define (string-ci=? s . ss) (%ordered? (lambda (a b) (= (%string-ci-compare a b) 0)) s ss))
(define (string-ci<? s . ss) (%ordered? (lambda (a b) (< (%string-ci-compare a b) 0)) s ss))
(define (string-ci>? s . ss) (%ordered? (lambda (a b) (> (%string-ci-compare a b) 0)) s ss))
(define (string-ci<=? s . ss) (%ordered? (lambda (a b) (<= (%string-ci-compare a b) 0)) s ss))
(define (string-ci>=? s . ss) (%ordered? (lambda (a b) (>= (%string-ci-compare a b) 0)) s ss))

;;; Symbols. The hash table of them is filled, from the program's own, when the first string is looked up.

(define %symbol-table #f)

(define (%bucket s)
  (do ((i 0 (+ i 1)) (hash 0 (modulo (+ (* hash 31) (char->integer (string-ref s i))) 1021)))
      ((= i (string-length s)) hash)))

(define (%intern! symbol)
  (let ((bucket (%bucket (%spelling symbol))))
    (vector-set! %symbol-table bucket (cons symbol (vector-ref %symbol-table bucket)))
    symbol))

(define (symbol->string symbol) (%copy (%spelling symbol)))

(define (string->symbol s)
  (unless %symbol-table
    (set! %symbol-table (make-vector 1021 '()))
    (do ((quoted (%symbols)) (i 0 (+ i 1))) ((= i (vector-length quoted)))
      (%intern! (vector-ref quoted i))))
  (let search ((symbols (vector-ref %symbol-table (%bucket s))))
    (cond ((null? symbols) (%intern! (%as-symbol (%copy s))))
          ((= (%string-compare (%spelling (car symbols)) s) 0) (car symbols))
          (else (search (cdr symbols))))))

;;; Vectors

(define (vector . items) (list->vector items))
(define (make-vector n . options) (make-vector n (if (null? options) 0 (car options))))
(define (vector-length v) (vector-length v))
(define (vector-ref v i) (vector-ref v i))
(define (vector-set! v i x) (vector-set! v i x))

(define (vector-fill! v x . range)
  (do ((end (%end range (vector-length v))) (i (%start range) (+ i 1))) ((= i end))
    (vector-set! v i x)))

(define (list->vector items)
  (if (null? items)
      (vector)
      (do ((v (make-vector (length items) (car items))) (i 0 (+ i 1)) (items items (cdr items))) ((null? items) v)
        (vector-set! v i (car items)))))

(define (vector->list v . range)
  (let ((start (%start range)))
    (do ((i (- (%end range (vector-length v)) 1) (- i 1)) (items '() (cons (vector-ref v i) items)))
        ((< i start) items))))

;;; Control

(define (apply f first . others)
  (apply f (let spread ((first first) (others others))
             (if (null? others) first (cons first (spread (car others) (cdr others)))))))

(define (%all-pairs? lists) (or (null? lists) (and (not (null? (car lists))) (%all-pairs? (cdr lists)))))
(define (%cars lists) (if (null? lists) '() (cons (caar lists) (%cars (cdr lists)))))
(define (%cdrs lists) (if (null? lists) '() (cons (cdar lists) (%cdrs (cdr lists)))))

(define (map f items . others)
  (define (one items)
    (if (null? items) '() (cons (f (car items)) (one (cdr items)))))
  (define (several lists)
    (if (%all-pairs? lists) (cons (apply f (%cars lists)) (several (%cdrs lists))) '()))
  (if (null? others) (one items) (several (cons items others))))

(define (for-each f items . others)
  (if (null? others)
      (do ((items items (cdr items))) ((null? items))
        (f (car items)))
      (do ((lists (cons items others) (%cdrs lists))) ((not (%all-pairs? lists)))
        (apply f (%cars lists)))))

(define (call/cc receiver) (%call/cc receiver))
(define (call-with-current-continuation receiver) (%call/cc receiver))

(define (values . items)
  (cond ((null? items) (%as-no-values items))
        ((null? (cdr items)) (car items))
        (else (%as-values items))))

(define (call-with-values producer consumer) (apply consumer (%cons-values (producer) '())))

(define (%make-promise thunk)
  (let ((forced? #f) (value #f))
    (lambda ()
      (unless forced?
        (let ((computed (thunk)))
          (unless forced? (set! forced? #t) (set! value computed))))
      value)))

(define (force promise) (promise))

;; The before and after thunks of the extents that control is in, the innermost first.
(define %winds '())

(define (dynamic-wind before during after)
  (before)
  ;; A Scheme that leaves by an error calls after too. A run stops there, but to an analysis this test may hold.
  (if (< 1 0) (after))
  (set! %winds (cons (cons before after) %winds))
  (let ((result (during)))
    (set! %winds (cdr %winds))
    (after)
    result))

(define (%rewind! target)
  (cond ((eq? %winds target))
        ((> (length %winds) (length target))
         (let ((after (cdar %winds)))
           (set! %winds (cdr %winds))
           (after)
           (%rewind! target)))
        (else (%rewind! (cdr target))
              ((caar target))
              (set! %winds target))))

;; What call/cc means in a program that mentions dynamic-wind.
(define (%winding-call/cc receiver)
  (let ((winds %winds))
    (%call/cc (lambda (k) (receiver (lambda items (%rewind! winds) (apply k items)))))))

;;; Output

(define (%print x literal?)
  (cond ((pair? x) (%display #\() (%print-items x literal?))
        ((vector? x) (%display #\#) (%print (vector->list x) literal?))
        (else (let ((frozen (if (string? x) (%copy x) x)))
                (if literal? (%write frozen) (%display frozen))))))

(define (%print-items items literal?)
  (%print (car items) literal?)
  (cond ((null? (cdr items)) (%display #\)))
        ((pair? (cdr items)) (%display #\space) (%print-items (cdr items) literal?))
        (else (%display " . ") (%print (cdr items) literal?) (%display #\)))))

(define (display x) (%print x #f))
(define (write x) (%print x #t))
(define (newline) (%display #\newline))

(define (write-char c)
  (%require (char? c) "write-char: not a character:" c)
  (%display c))
