/** The names that other Schemes define and this one does not, as words in alphabetical order. */

/** The syntax of R6RS, R7RS, Chez Scheme and Guile, and the commonest of Racket, Gambit and MIT Scheme. */
export const KEYWORDS = `
*unspecified* => @ @@ add-to-load-path alias and-let* annotation-options assert assume begin-deprecated begin0
buffer-mode case-lambda* check-equal? check-expect cond-expand critical-section current-filename current-source-location
cut cute datum debug-set! declare define* define-condition-type define-constant define-enumeration define-ftype
define-inlinable define-inline define-integrable define-module define-once define-option-interface define-private
define-property define-public define-record define-syntax-parameter define-type defmacro-public delay-force else
endianness eol-style error-handling-mode eval-when exclusive-cond export export! export-syntax extend-syntax
false-if-exception fasl-strip-options file-options fluid-let-syntax for for* for*/list for/and for/fold for/list for/or
for/sum for/vector foreign-callable foreign-procedure ftype-&ref ftype-guardian ftype-init-lock! ftype-lock!
ftype-locked-decr! ftype-locked-incr! ftype-ref ftype-set! ftype-sizeof ftype-spin-lock! ftype-unlock! future
identifier-syntax implicit-exports import import-only include include-ci include-from-path include-library-declarations
indirect-export lambda* let/cc let/ec library library-requirements-options local make-ftype-pointer match match-define
match-lambda match-lambda* match-let meta meta-cond module module+ named-lambda namespace pariah print-set! profile
provide quasisyntax quote-syntax r6rs:case r6rs:syntax-rules re-export re-export-syntax read-set! rec receive
record-case record-constructor-descriptor record-type-descriptor require require-extension reset shift start-stack
stream-cons struct syntax syntax-parameterize time top-level-program trace trace-case-lambda trace-define
trace-define-syntax trace-do trace-lambda trace-let type-descriptor unsyntax unsyntax-splicing untrace unwind-protect
use use-modules while with-ellipsis with-fluids with-handlers with-implicit with-interrupts-disabled with-mutex
with-syntax`;

/** How the procedures of a large family start. Its members are not listed. */
export const FAMILIES = `
bitvector- bitwise- bytevector- char-set- char-set: csv7: enum-set- ftype- fxvector- hash- hashtable- i/o- lset- module-
port- r6rs: sstats-`;

/** Those of R5RS, R6RS and R7RS, and those that Chez Scheme or Guile has with no import. */
export const PROCEDURES = `
-1+ ->bool ->char-set 1+ 1- abort abort-handler abort-to-prompt abort-to-prompt* absolute-file-name? accept access?
acons acos acosh add-duration add-duration! add-hook! addrinfo:addr addrinfo:canonname addrinfo:fam addrinfo:flags
addrinfo:protocol addrinfo:socktype adjust-port-revealed! alarm allocate-struct and-map and=> andmap angle
annotation-expression annotation-option-set annotation-source annotation-stripped annotation? append! apropos
apropos-list array->list array-cell-ref array-cell-set! array-contents array-copy! array-copy-in-order! array-dimensions
array-equal? array-fill! array-for-each array-in-bounds? array-index-map! array-length array-map! array-map-in-order!
array-rank array-ref array-set! array-shape array-slice array-slice-for-each array-slice-for-each-in-order array-type
array-type-code array? ash asin asinh assert-load-verbosity assertion-violation assertion-violation?
assertion-violationf assoc-ref assoc-remove! assoc-set! assp assq-ref assq-remove! assq-set! assv-ref assv-remove!
assv-set! atan atanh atom? autoload-done! autoload-done-or-in-progress? autoload-in-progress! backtrace
base-exception-handler basename batch-mode? beautify-user-module! bignum? binary-port-input-buffer
binary-port-input-count binary-port-input-index binary-port-input-size binary-port-output-buffer
binary-port-output-count binary-port-output-index binary-port-output-size binary-port? bind bind-textdomain-codeset
bindtextdomain bit-count bit-count* bit-extract bit-invert! bit-position bit-set*! bitvector bitvector? block-read
block-write boolean=? bound-identifier=? box box-cas! box-immutable box? break break-handler buffer-mode? bwp-object?
bytes-allocated bytes-deallocated bytevector bytevector=? bytevector? call-with-blocked-asyncs
call-with-bytevector-output-port call-with-deferred-observers call-with-include-port call-with-input-file
call-with-input-string call-with-module-autoload-lock call-with-output-file call-with-output-string call-with-port
call-with-prompt call-with-string-output-port call-with-unblocked-asyncs call/1cc canonicalize-path case-sensitive catch
cd ceiling-quotient ceiling-remainder ceiling/ centered-quotient centered-remainder centered/ cfl* cfl+ cfl-
cfl-conjugate cfl-imag-part cfl-magnitude-squared cfl-real-part cfl/ cfl= cflonum? char- char-foldcase
char-general-category char-is-both? char-name char-ready? char-set char-set<= char-set= char-set? char-title-case?
char-titlecase chdir chmod chown chroot clear-input-port clear-output-port close close-fdes close-input-port
close-output-port close-port closedir collect collect-generation-radix collect-maximum-generation collect-notify
collect-rendezvous collect-request-handler collect-trip-bytes collections command-line command-line-arguments
commonization-level compile compile-file compile-file-message compile-imported-libraries compile-interpret-simple
compile-library compile-library-handler compile-port compile-profile compile-program compile-program-handler
compile-script compile-time-value-value compile-time-value? compile-to-file compile-to-port compile-whole-library
compile-whole-program compose compress-format compress-level compute-composition compute-size concatenate-object-files
cond-expand-provide condition condition-accessor condition-broadcast condition-continuation condition-irritants
condition-message condition-name condition-predicate condition-signal condition-wait condition-who condition? conjugate
connect cons* cons-source console-error-port console-input-port console-output-port const continuation-condition?
convert-assignment copy-environment copy-file copy-random-state copy-time cos cosh cost-center-allocation-count
cost-center-instruction-count cost-center-time cost-center? cp0-effort-limit cp0-outer-unroll-limit cp0-score-limit
cpu-time create-exception-state crypt ctermid current-date current-directory current-dynamic-state current-error-port
current-eval current-exception-state current-expand current-input-port current-jiffy current-language current-load-port
current-locate-source-object-source current-make-source-object current-memory-bytes current-module current-output-port
current-second current-time current-transcoder current-warning-port custom-port-buffer-size date->time-utc date-and-time
date-day date-dst? date-hour date-minute date-month date-nanosecond date-second date-week-day date-year date-year-day
date-zone-name date-zone-offset date? datum->random-state datum->syntax datum->syntax-object debug debug-condition
debug-disable debug-enable debug-level debug-on-exception debug-options debug-options-interface decode-float
default-duplicate-binding-handler default-duplicate-binding-procedures default-exception-handler
default-library-search-handler default-prompt-and-read default-prompt-tag default-record-equal-procedure
default-record-hash-procedure define! define-module* define-top-level-syntax define-top-level-value defined? delete
delete! delete-directory delete-file delete1! delq delq! delq1! delv delv! delv1! digit-value directory-list
directory-separator directory-separator? directory-stream? dirname disable-interrupts display-application
display-backtrace display-condition display-error display-statistics display-string div div-and-mod div0 div0-and-mod0
doubly-weak-hash-table? drain-input dup dup->fdes dup->inport dup->outport dup->port dup2 duplicate-port dynamic-call
dynamic-func dynamic-link dynamic-object? dynamic-pointer dynamic-state? dynamic-unlink effective-version emergency-exit
enable-cross-library-optimization enable-interrupts enable-object-counts end-of-char-set? endgrent endhostent endnetent
endprotoent endpwent endservent engine-block engine-return ensure-batch-mode! enum-set=? enum-set? enumerate environ
environment environment-mutable? environment-symbols environment? eof-object eof-object? ephemeron-cons ephemeron-pair?
eq-hashtable-cell eq-hashtable-contains? eq-hashtable-delete! eq-hashtable-ephemeron? eq-hashtable-ref eq-hashtable-set!
eq-hashtable-update! eq-hashtable-weak? eq-hashtable? equal-hash error-object-irritants error-object-message
error-object? error? errorf euclidean-quotient euclidean-remainder euclidean/ eval eval-string
eval-syntax-expanders-when exact exact->inexact exact-integer-sqrt exact-integer? exception-accessor exception-args
exception-kind exception-predicate exception-type? exception? execl execle execlp exists exit exit-handler exp expand
expand-output expand/optimize expand/optimize-output expt-mod fasl-compressed fasl-file fasl-read fasl-write fcntl
fdes->inport fdes->outport fdes->ports fdopen features file-access-time file-buffer-size file-change-time
file-directory? file-encoding file-error? file-exists? file-is-directory? file-length file-modification-time
file-name-separator? file-port? file-position file-regular? file-set-position file-symbolic-link? fileno filter filter!
find finite? fixnum->flonum fixnum-width fixnum? fl* fl+ fl- fl-make-rectangular fl/ fl< fl<= fl<=? fl<? fl= fl=? fl>
fl>= fl>=? fl>? flabs flacos flasin flatan flceiling flcos fldenominator fldiv fldiv-and-mod fldiv0 fldiv0-and-mod0
fleven? flexp flexpt flfinite? flfloor flinfinite? flinteger? fllog fllp flmax flmin flmod flmod0 flnan? flnegative?
flnonnegative? flnonpositive? flnumerator flock flodd? flonum->fixnum flonum? floor-quotient floor-remainder floor/
flpositive? flround flsin flsqrt fltan fltruncate fluid->parameter fluid-bound? fluid-ref fluid-ref* fluid-set!
fluid-thread-local? fluid-unset! fluid? flush-all-ports flush-output-port flzero? fold-left fold-right for-all
force-output foreign-address-name foreign-alloc foreign-callable-code-object foreign-callable-entry-point foreign-entry
foreign-entry? foreign-free foreign-ref foreign-set! foreign-sizeof fork-thread format format-condition? fprintf
frame-address frame-arguments frame-dynamic-link frame-instruction-pointer frame-previous frame-procedure-name
frame-return-address frame-source frame-stack-pointer frame? free-identifier=? fresh-line fsync ftell fx* fx*/carry fx+
fx+/carry fx- fx-/carry fx/ fx1+ fx1- fx< fx<= fx<=? fx<? fx= fx=? fx> fx>= fx>=? fx>? fxabs fxand fxarithmetic-shift
fxarithmetic-shift-left fxarithmetic-shift-right fxbit-count fxbit-field fxbit-set? fxcopy-bit fxcopy-bit-field fxdiv
fxdiv-and-mod fxdiv0 fxdiv0-and-mod0 fxeven? fxfirst-bit-set fxif fxior fxlength fxlogand fxlogbit0 fxlogbit1 fxlogbit?
fxlogior fxlognot fxlogor fxlogtest fxlogxor fxmax fxmin fxmod fxmod0 fxmodulo fxnegative? fxnonnegative? fxnonpositive?
fxnot fxodd? fxpositive? fxquotient fxremainder fxreverse-bit-field fxrotate-bit-field fxsll fxsra fxsrl fxvector
fxvector? fxxor fxzero? gai-strerror gc gc-disable gc-dump gc-enable gc-run-time gc-stats generate-allocation-counts
generate-covin-files generate-inspector-information generate-instruction-counts generate-interrupt-trap
generate-procedure-source-information generate-profile-forms generate-temporaries generate-wpo-files gensym
gensym->unique-string gensym-count gensym-prefix gensym? get-bytevector-all get-bytevector-n get-bytevector-n!
get-bytevector-some get-bytevector-some! get-char get-datum get-datum/annotations get-environment-variable
get-environment-variables get-hash-table get-internal-real-time get-internal-run-time get-line get-mode
get-output-bytevector get-output-string get-print-state get-process-id get-source-table! get-string-all get-string-n
get-string-n! get-string-some get-string-some! get-thread-id get-u8 getaddrinfo getaffinity getcwd getegid getenv
geteuid getgid getgr getgrent getgrgid getgrnam getgroups gethost gethostbyaddr gethostbyname gethostent gethostname
getitimer getlogin getnet getnetbyaddr getnetbyname getnetent getpass getpeername getpgrp getpid getppid getpriority
getprop getproto getprotobyname getprotobynumber getprotoent getpw getpwent getpwnam getpwuid getrlimit getserv
getservbyname getservbyport getservent getsid getsockname getsockopt gettext gettimeofday getuid gmtime greatest-fixnum
group:gid group:mem group:name group:passwd guardian? hash hashq hashq-create-handle! hashq-get-handle hashq-ref
hashq-remove! hashq-set! hashtable? hashv hashv-create-handle! hashv-get-handle hashv-ref hashv-remove! hashv-set!
hashx-create-handle! hashx-get-handle hashx-ref hashx-remove! hashx-set! heap-reserve-ratio hook->list hook-empty? hook?
hostent:addr-list hostent:addrtype hostent:aliases hostent:length hostent:name iconv-codec identifier? identity
ieee-environment imag-part immutable-box? immutable-bytevector? immutable-fxvector? immutable-string? immutable-vector?
implementation-restriction-violation? import-notify in-vicinity include-deprecated-features inet-lnaof inet-makeaddr
inet-netof inet-ntop inet-pton inexact inf inf? infinite? inherit-print-state initial-bytes-allocated input-port-open?
input-port-ready? input-port? inspect inspect/object install-r6rs! install-r7rs! integer-expt integer-length
integer-valued? interaction-environment interactive? internal-defines-as-letrec* interpret invoke-library iota
irritants-condition? isatty? isqrt issue-deprecation-warning jiffies-per-second keyboard-interrupt-handler
keyword->symbol keyword-like-symbol->keyword keyword? kill kw-arg-ref latin-1-codec least-fixnum lexical-violation?
library-directories library-exports library-extensions library-list library-object-filename library-requirements
library-search-handler library-version link list* list->array list->bitvector list->char-set list->char-set!
list->fxvector list->symbol list->typed-array list-cdr-ref list-cdr-set! list-head list-index list-set! list-sort listen
literal-identifier=? load load-compiled load-compiled-from-port load-extension load-from-path load-in-vicinity
load-library load-program load-shared-object load-user-init local-define local-define-module local-ref local-ref-module
local-remove local-set! localtime locate-source locate-source-object-source lock-object locked-object? log log10 logand
logbit0 logbit1 logbit? logcount logior lognot logor logtest logxor lookahead-char lookahead-u8
lookup-duplicates-handlers lstat machine-type macro-binding macro-name macro-transformer macro-type macro? macroexpand
macroexpanded? magnitude magnitude-squared major-version make-annotation make-array make-assertion-violation
make-autoload-interface make-bitvector make-boot-file make-boot-header make-bytevector make-compile-time-value
make-condition make-continuation-condition make-cost-center make-custom-binary-input-port
make-custom-binary-input/output-port make-custom-binary-output-port make-custom-textual-input-port
make-custom-textual-input/output-port make-custom-textual-output-port make-date make-doubly-weak-hash-table make-engine
make-enumeration make-ephemeron-eq-hashtable make-ephemeron-eqv-hashtable make-eq-hashtable make-eqv-hashtable
make-error make-exception make-exception-from-throw make-exception-type make-fluid make-format-condition
make-fresh-user-module make-fxvector make-generalized-vector make-guardian make-hash-table make-hashtable make-hook
make-i/o-decoding-error make-i/o-encoding-error make-i/o-error make-i/o-file-already-exists-error
make-i/o-file-does-not-exist-error make-i/o-file-is-read-only-error make-i/o-file-protection-error
make-i/o-filename-error make-i/o-invalid-position-error make-i/o-port-error make-i/o-read-error make-i/o-write-error
make-implementation-restriction-violation make-input-port make-input/output-port make-irritants-condition
make-lexical-violation make-list make-message-condition make-module make-modules-in make-mutable-parameter make-mutex
make-no-infinities-violation make-no-nans-violation make-non-continuable-violation make-object-finder
make-object-property make-output-port make-parameter make-polar make-procedure-with-setter make-promise make-prompt-tag
make-record-constructor-descriptor make-record-type make-record-type-descriptor make-rectangular make-regexp
make-serious-condition make-shared-array make-socket-address make-soft-port make-source-condition
make-source-file-descriptor make-source-object make-source-table make-sstats make-stack make-struct-layout
make-struct/no-tail make-struct/simple make-symbol make-syntax-transformer make-syntax-violation make-thread-local-fluid
make-thread-parameter make-time make-transcoder make-typed-array make-unbound-fluid make-undefined-variable
make-undefined-violation make-variable make-variable-transformer make-violation make-vtable make-warning
make-weak-eq-hashtable make-weak-eqv-hashtable make-weak-key-hash-table make-weak-value-hash-table make-who-condition
map-in-order mark-port-closed! maximum-memory-bytes maybe-compile-file maybe-compile-library maybe-compile-program
memoize-expression memoized-typecode memp merge merge! message-condition? micro-version minor-version mkdir mkdtemp
mknod mkstemp mkstemp! mktime mod mod0 module? modulo-expt most-negative-fixnum most-positive-fixnum move->fdes
mutable-box? mutable-bytevector? mutable-fxvector? mutable-string? mutable-vector? mutex-acquire mutex-name
mutex-release mutex? nan nan? native-endianness native-eol-style native-transcoder negate nested-define!
nested-define-module! nested-ref nested-ref-module nested-remove! nested-set! netent:addrtype netent:aliases netent:name
netent:net new-cafe ngettext nice nil? no-infinities-violation? no-nans-violation? non-continuable-violation?
nonnegative? nonpositive? noop null-environment object->string object-address object-counts object-properties
object-property oblist open open-binary-input-file open-binary-output-file open-bytevector-input-port
open-bytevector-output-port open-fd-input-port open-fd-input/output-port open-fd-output-port open-fdes open-file
open-file-input-port open-file-input/output-port open-file-output-port open-input-bytevector open-input-file
open-input-output-file open-input-string open-io-file open-output-bytevector open-output-file open-output-string
open-process-ports open-source-file open-string-input-port open-string-output-port opendir optimize-level or-map ormap
output-port-buffer-mode output-port-open? output-port? parameter-converter parameter-fluid parameter? parse-path
parse-path-with-ellipsis partition passwd:dir passwd:gecos passwd:gid passwd:name passwd:passwd passwd:shell passwd:uid
path-absolute? path-extension path-first path-last path-parent path-rest path-root pause peek peek-char peek-u8 petite?
pipe pk port? pretty-file pretty-format pretty-initial-indent pretty-line-length pretty-maximum-lines
pretty-one-line-limit pretty-print pretty-standard-indent primitive-_exit primitive-eval primitive-exit primitive-fork
primitive-load primitive-load-path primitive-move->fdes primitive-read print-brackets print-char-name print-disable
print-enable print-exception print-extended-identifiers print-gensym print-graph print-length print-level print-options
print-options-interface print-precision print-radix print-record print-unicode print-vector-length printf procedure
procedure-arity-mask procedure-documentation procedure-minimum-arity procedure-name procedure-properties
procedure-property procedure-source procedure-with-setter? process process-use-modules profile-clear
profile-clear-database profile-dump profile-dump-data profile-dump-html profile-dump-list profile-line-number-color
profile-load-data profile-palette profile-query-weight profile-release-counters program-arguments promise? property-list
protoent:aliases protoent:name protoent:proto provided? purify-module! put-bytevector put-bytevector-some put-char
put-datum put-hash-table! put-source-table put-string put-string-some put-u8 putenv putprop quit raise raise-continuable
raise-exception random-seed random-state->datum random-state-from-platform random:exp random:hollow-sphere!
random:normal random:normal-vector! random:solid-sphere! random:uniform rational-valued? rationalize ratnum? read
read-bytevector read-bytevector! read-char read-disable read-enable read-error? read-hash-extend read-hash-procedure
read-hash-procedures read-line read-options read-options-interface read-string read-syntax read-token read-u8 readdir
readlink real->flonum real-part real-time real-valued? record-accessor record-constructor record-constructor-descriptor?
record-equal-procedure record-field-mutable? record-hash-procedure record-modifier record-mutator record-predicate
record-reader record-rtd record-type-constructor record-type-descriptor? record-type-equal-procedure
record-type-extensible? record-type-field-names record-type-fields record-type-generative? record-type-has-parent?
record-type-hash-procedure record-type-mutable-fields record-type-name record-type-opaque? record-type-parent
record-type-parents record-type-properties record-type-sealed? record-type-uid record-type? record-writer record? recv!
recvfrom! redirect-port regexp-exec regexp? register-signal-handler release-minimum-generation release-port-handle
reload-module remove remove! remove-foreign-entry remove-hash-table! remove-hook! remp remprop remq remq! remv remv!
rename-file repl-reader require-nongenerative-clause reset-cost-center! reset-handler reset-hook!
reset-maximum-memory-bytes! resolve-interface resolve-module resolve-r6rs-interface restore-signals
restricted-vector-sort! reverse! reverse-list->string revisit revisit-compiled-from-port rewinddir rmdir round-ash
round-quotient round-remainder round/ run-cp0 run-hook s8-list->bytevector save-module-excursion sc-expand
scheme-environment scheme-program scheme-report-environment scheme-script scheme-start scheme-version
scheme-version-number scm-error search-path seed->random-state seek select self-evaluating-vectors self-evaluating? send
sendfile sendto serious-condition? servent:aliases servent:name servent:port servent:proto set-autoloaded!
set-binary-port-input-buffer! set-binary-port-input-index! set-binary-port-input-size! set-binary-port-output-buffer!
set-binary-port-output-index! set-binary-port-output-size! set-box! set-current-dynamic-state set-current-error-port
set-current-input-port set-current-module set-current-output-port set-exception-printer! set-module-binder!
set-module-declarative?! set-module-duplicates-handlers! set-module-filename! set-module-inlinable-exports!
set-module-kind! set-module-name! set-module-next-unique-id! set-module-obarray! set-module-observers!
set-module-public-interface! set-module-submodule-binder! set-module-submodules! set-module-transformer!
set-module-uses! set-module-version! set-object-properties! set-object-property! set-port-bol! set-port-column!
set-port-conversion-strategy! set-port-encoding! set-port-eof! set-port-filename! set-port-input-buffer!
set-port-input-index! set-port-input-size! set-port-length! set-port-line! set-port-name! set-port-nonblocking!
set-port-output-buffer! set-port-output-index! set-port-output-size! set-port-position! set-port-revealed!
set-procedure-minimum-arity! set-procedure-properties! set-procedure-property! set-program-arguments
set-source-properties! set-source-property! set-sstats-bytes! set-sstats-cpu! set-sstats-gc-bytes! set-sstats-gc-count!
set-sstats-gc-cpu! set-sstats-gc-real! set-sstats-real! set-struct-vtable-name! set-symbol-property!
set-textual-port-input-buffer! set-textual-port-input-index! set-textual-port-input-size!
set-textual-port-output-buffer! set-textual-port-output-index! set-textual-port-output-size! set-time-nanosecond!
set-time-second! set-time-type! set-timer set-tm:gmtoff set-tm:hour set-tm:isdst set-tm:mday set-tm:min set-tm:mon
set-tm:sec set-tm:wday set-tm:yday set-tm:year set-tm:zone set-top-level-value! set-virtual-register! setaffinity
setegid setenv seteuid setgid setgr setgrent setgroups sethost sethostent sethostname setitimer setlocale setnet
setnetent setpgid setpriority setproto setprotoent setpw setpwent setrlimit setserv setservent setsid setsockopt setter
setuid setvbuf shared-array-increments shared-array-offset shared-array-root shutdown sigaction simple-conditions
simple-exceptions simple-format sin sinh sint-list->bytevector sleep sloppy-assoc sloppy-assq sloppy-assv sockaddr:addr
sockaddr:fam sockaddr:flowinfo sockaddr:path sockaddr:port sockaddr:scopeid socket socketpair sort sort! sort-list
sort-list! sorted? source-condition-form source-condition? source-directories source-file-descriptor
source-file-descriptor-checksum source-file-descriptor-path source-file-descriptor? source-object-bfp
source-object-column source-object-efp source-object-line source-object-sfd source-object? source-properties
source-property source-table-cell source-table-contains? source-table-delete! source-table-dump source-table-ref
source-table-set! source-table-size source-table? square sstats? stable-sort stable-sort! stack-id stack-length
stack-ref stack? standard-error-port standard-input-port standard-output-port stat stat:atime stat:atimensec
stat:blksize stat:blocks stat:ctime stat:ctimensec stat:dev stat:gid stat:ino stat:mode stat:mtime stat:mtimensec
stat:nlink stat:perms stat:rdev stat:size stat:type stat:uid statistics status:exit-val status:stop-sig status:term-sig
strerror strftime string->bytevector string->char-set string->char-set! string->immutable-string string->utf16
string->utf32 string->utf8 string->vector string-any string-any-c-code string-append/shared string-bytes-per-char
string-capitalize string-capitalize! string-ci->symbol string-ci-hash string-ci< string-ci<= string-ci<> string-ci=
string-ci> string-ci>= string-compare string-compare-ci string-concatenate string-concatenate-reverse
string-concatenate-reverse/shared string-concatenate/shared string-contains string-contains-ci string-copy! string-count
string-delete string-downcase string-downcase! string-drop string-drop-right string-every string-every-c-code
string-filter string-fold string-fold-right string-foldcase string-for-each string-for-each-index string-hash
string-hash-ci string-index string-index-right string-join string-map string-map! string-normalize-nfc
string-normalize-nfd string-normalize-nfkc string-normalize-nfkd string-null? string-pad string-pad-right
string-prefix-ci? string-prefix-length string-prefix-length-ci string-prefix? string-replace string-reverse
string-reverse! string-rindex string-skip string-skip-right string-split string-suffix-ci? string-suffix-length
string-suffix-length-ci string-suffix? string-tabulate string-take string-take-right string-titlecase string-titlecase!
string-tokenize string-trim string-trim-both string-trim-right string-truncate! string-unfold string-unfold-right
string-upcase string-upcase! string-utf8-length string-xcopy! string< string<= string<> string= string> string>=
strip-fasl-file strptime struct-layout struct-ref struct-ref/unboxed struct-set! struct-set!/unboxed struct-vtable
struct-vtable-name struct-vtable? struct? subset-mode subst subst! substq substq! substring-fill! substring-move!
substring/copy substring/read-only substring/shared substv substv! subtract-duration subtract-duration!
supports-source-properties? suppress-greeting symbol symbol->keyword symbol-append symbol-fref symbol-fset! symbol-hash
symbol-hashtable-cell symbol-hashtable-contains? symbol-hashtable-delete! symbol-hashtable-ref symbol-hashtable-set!
symbol-hashtable-update! symbol-hashtable? symbol-interned? symbol-pref symbol-prefix-proc symbol-property
symbol-property-remove! symbol-pset! symbol=? symlink sync syntax->annotation syntax->datum syntax->list syntax->vector
syntax-error syntax-object->datum syntax-source syntax-violation syntax-violation-form syntax-violation-subform
syntax-violation? system system* system-async-mark system-error-errno system-file-name-convention tan tanh tcgetpgrp
tcsetpgrp textdomain textual-port-input-buffer textual-port-input-count textual-port-input-index textual-port-input-size
textual-port-output-buffer textual-port-output-count textual-port-output-index textual-port-output-size textual-port?
thread-condition? thread? threaded? throw thunk? time-difference time-difference! time-nanosecond time-second time-type
time-utc->date time<=? time<? time=? time>=? time>? time? timer-interrupt-handler times tm:gmtoff tm:hour tm:isdst
tm:mday tm:min tm:mon tm:sec tm:wday tm:yday tm:year tm:zone tmpfile tmpnam tms:clock tms:cstime tms:cutime tms:stime
tms:utime top-level-bound? top-level-mutable? top-level-syntax top-level-syntax? top-level-value trace-output-port
trace-print transcoded-port transcoder-codec transcoder-eol-style transcoder-error-handling-mode transcoder?
transcript-cafe transcript-off transcript-on transpose-array truncate-file truncate-port truncate-quotient
truncate-remainder truncate/ try-load-module try-module-autoload ttyname typed-array? tzset u8-list->bytevector
u8-ready? ucs-range->char-set ucs-range->char-set! uint-list->bytevector umask uname unbox undefined-variable-warnings
undefined-violation? unget-char unget-u8 uniform-array->bytevector unlock-object unmemoize-expression unread-char
unread-string unregister-guardian unsetenv unspecified? use-srfis user-modules-declarative? using-readline? usleep
utf-16-codec utf-16be-codec utf-16le-codec utf-8-codec utf16->string utf32->string utf8->string utime utsname:machine
utsname:nodename utsname:release utsname:sysname utsname:version variable-bound? variable-ref variable-set!
variable-unset! variable? vector->immutable-vector vector->string vector-append vector-cas! vector-copy vector-copy!
vector-for-each vector-map vector-move-left! vector-move-right! vector-set-fixnum! vector-sort vector-sort!
verify-loadability version version-matches? violation? virtual-register virtual-register-count visit
visit-compiled-from-port waiter-prompt-and-read waiter-prompt-string waiter-write waitpid warn warning warning? warningf
weak-cons weak-key-hash-table? weak-pair? weak-value-hash-table? who-condition? with-continuation-barrier
with-cost-center with-dynamic-state with-error-to-file with-error-to-port with-error-to-string with-exception-handler
with-fluid* with-fluids* with-input-from-file with-input-from-port with-input-from-string with-output-to-file
with-output-to-port with-output-to-string with-profile-tracker with-source-path with-throw-handler write-bytevector
write-shared write-simple write-string write-u8 xsubstring`;

/** Constants, the names of SRFIs 1 and 69, and the commonest of Racket, Gambit and MIT Scheme. */
export const OTHERS = `
*features* *null-device* *random-state* *repl-stack* <applicable-struct-vtable> <applicable-struct-with-setter-vtable>
<parameter> <standard-vtable> abort-hook add-between after-backtrace-hook after-error-hook after-eval-hook after-gc-hook
after-print-hook after-read-hook alist->hash-table alist->list alist-cons alist-copy alist-delete alist-delete! any
append-map append-map! append-reverse append-reverse! argmax argmin arithmetic-shift autoloads-done
autoloads-in-progress before-backtrace-hook before-error-hook before-eval-hook before-print-hook before-read-hook
bit-and bit-or bit-xor boolean->string break! build-list build-string build-vector call-with-escape-continuation call/ec
car+cdr char->digit char-ascii? circular-list circular-list? concatenate concatenate! condition/report-string cons?
count cube current-inexact-milliseconds current-milliseconds current-reader current-seconds curry curryr del-assoc
del-assq del-assv delete-duplicates delete-duplicates! digit->char displayln dotted-list? drop drop-right drop-right!
drop-while duplicate-handlers eighth empty empty-stream empty? eof eprintf error-message every exact-ceiling exact-floor
exact-nonnegative-integer? exact-positive-integer? exact-rational? exact-round except-last-pair exit-hook false
fatal-error fifth file-name-separator-string filter-map filter-not find-tail findf first flatten fold foldl foldr fourth
generate-uninterned-symbol get has-shown-backtrace-hint? hasheq index-of internal-time-units-per-second last length+
list-set list-tabulate list= lset<= lset= make-equal-hash-table make-hash make-hasheq make-strong-eqv-hash-table
make-table map! mcar mcdr mcons nil ninth not-pair? null null-list? pair-fold pair-fold-right pair-for-each partition!
pi pp prefab-record-types print println proper-list? put raise-argument-error raise-user-error random-integer
random-real range read-all read-eval? record-type-vtable reduce reduce-left reduce-right regexp/basic regexp/extended
regexp/icase regexp/newline regexp/notbol regexp/noteol remove-duplicates rest runtime second set-mcar! set-mcdr!
seventh shift-left shift-right signal-handlers sixth source-whash span span! split-at split-at! sqr
standard-vtable-fields stream-car stream-cdr stream-first stream-head stream-nil stream-null? stream-pair? stream-ref
stream-rest stream-tail string->uninterned-symbol string-head string-search-all string-search-forward string-tail
sublist subvector symbol<? system-global-environment table-ref table-set! take take! take-right take-while take-while!
tenth the-empty-stream the-environment the-eof-object the-root-module the-scm-module third thunk true unfold
unfold-right unzip1 unzip2 unzip3 unzip4 unzip5 user-initial-environment vector-binary-search vector-grow vector-head
vector-tail void? vtable-index-layout vtable-index-printer vtable-offset-user within-continuation write-line writeln
xcons zip ~a ~s ~v`;
