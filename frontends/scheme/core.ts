/** Makes the terms that the rules in ssos/scheme evaluate. */
import { labelOf, type Source, type Span } from "../../engine/core/diagnostics.ts";
import type { Sort } from "../../engine/core/program.ts";
import { declared } from "../../engine/core/sorts.ts";
import type { TermId, Terms } from "../../engine/terms/terms.ts";

export type Exp = TermId;
export type AtomKind = "false" | "true" | "null" | "void" | "number" | "character";

const VARIABLES: Sort = { kind: "list", element: declared("variable") };
const LABELS: Sort = { kind: "list", element: { kind: "label" } };

export class Core {
  private readonly ordinals = new Map<string, number>();

  constructor(
    readonly terms: Terms,
    /** The `file` of the labels in each source. */
    private readonly files: ReadonlyMap<Source, string>,
  ) {}

  term(name: string, ...args: TermId[]): TermId {
    return this.terms.construct(name, args);
  }

  /** A new one each time, since an analysis merges whatever has one label. */
  label(at: Span): TermId {
    const file = this.files.get(at.source) ?? "";
    const key = `${at.start} ${at.end} ${file}`;
    const ordinal = this.ordinals.get(key) ?? 0;
    this.ordinals.set(key, ordinal + 1);
    return this.terms.label(labelOf(at, file, ordinal));
  }

  atom(kind: AtomKind, payload: number | bigint = 0): TermId {
    return this.term("atom", this.term(kind), this.terms.int(payload));
  }

  constant(at: Span, value: TermId): Exp {
    return this.term("constant", this.label(at), value);
  }

  literal(at: Span, kind: AtomKind, payload = 0): Exp {
    return this.constant(at, this.atom(kind, payload));
  }

  /** Evaluates `first` for the frame of that name. */
  after(at: Span, first: Exp, frame: string, ...args: TermId[]): Exp {
    return this.term("after", this.label(at), first, this.term(frame, ...args));
  }

  /** `waits` is given the label of each step from one expression to the next. */
  sequence(at: Span, exps: readonly Exp[], waits?: TermId[]): Exp {
    if (exps.length === 0) return this.literal(at, "void");
    return exps.reduceRight((rest, exp) => {
      const step = this.after(at, exp, "then", rest);
      waits?.push(this.terms.args(step)[0]);
      return step;
    });
  }

  or(at: Span, exps: readonly Exp[]): Exp {
    if (exps.length === 0) return this.literal(at, "false");
    return exps.reduceRight((rest, exp) => this.after(at, exp, "otherwise", rest));
  }

  branch(at: Span, test: Exp, consequent: Exp, alternative: Exp): Exp {
    return this.after(at, test, "branch", consequent, alternative);
  }

  /** There is at least one operand. */
  operate(at: Span, operation: TermId, [first, ...others]: readonly Exp[]): Exp {
    const last = this.term("operate", operation, this.label(at));
    const frame = others.reduceRight((rest, exp) => this.term("operand", this.label(at), exp, rest), last);
    return this.term("after", this.label(at), first, frame);
  }

  call(at: Span, operator: Exp, operands: readonly Exp[]): Exp {
    return this.operate(at, this.term("call", this.arity(operands.length, false)), [...operands, operator]);
  }

  /** The list of these items, ending in `tail`. */
  list(at: Span, items: readonly Exp[], tail: Exp = this.literal(at, "null")): Exp {
    return items.reduceRight((rest, item) => this.operate(at, this.term("cons"), [item, rest]), tail);
  }

  arity(required: number, variadic: boolean): TermId {
    let count = this.term("zero");
    for (let made = 0; made < required; made++) count = this.term("succ", count);
    return this.term(variadic ? "at_least" : "exactly", count);
  }

  code(label: TermId, arity: TermId, parameters: readonly TermId[], body: Exp): TermId {
    return this.term("code", label, arity, this.terms.list(VARIABLES, parameters.toReversed()), body);
  }

  lambda(code: TermId, scopes: readonly TermId[]): Exp {
    return this.term("lambda", code, this.terms.list(LABELS, scopes));
  }
}
