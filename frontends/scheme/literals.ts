/** Lays out a program's strings, symbols and quoted data in the heap, as initial facts. */

import type { Span } from "../../engine/core/diagnostics.ts";
import type { Fact } from "../../engine/evaluation/run.ts";
import { remembered } from "../../engine/support/memo.ts";
import { emptyMap } from "../../engine/terms/maps.ts";
import type { TermId } from "../../engine/terms/terms.ts";
import type { Core, Exp } from "./core.ts";
import type { Datum, Identifier } from "./datum.ts";

type Container = Extract<Datum, { kind: "list" | "vector" }>;

export class Literals {
  private readonly facts: Fact[] = [];
  private readonly symbols = new Map<string, TermId>();
  private readonly absentProcedures = new Map<string, TermId>();
  private places = 0;
  private symbolTable?: TermId;

  constructor(private readonly core: Core) {}

  /** The places of one quotation differ only in an integer, so an analysis takes them for one. */
  quote(datum: Datum, at: Span = datum.at): Exp {
    const label = this.core.label(at);
    const waiting: [Container, TermId][] = [];
    const laidOut = (part: Datum): TermId => {
      if (part.kind !== "list" && part.kind !== "vector") return this.simpleValue(part);
      if (part.kind === "list" && part.items.length === 0) return this.core.atom("null");
      const place = this.newPlace("quoted", label);
      waiting.push([part, place]);
      return this.object(part.kind === "list" ? "pair" : "vector", place);
    };
    const whole = laidOut(datum);
    for (const [part, place] of waiting) {
      const items = part.items.map(laidOut);
      if (part.kind === "vector") this.addSlots(place, items);
      else this.addPairs(label, place, items, part.tail ? laidOut(part.tail) : this.core.atom("null"));
    }
    return this.core.term("constant", label, whole);
  }

  /** A vector of all the symbols that the program quotes, for `string->symbol` to start from. */
  allSymbols(at: Span): Exp {
    this.symbolTable ??= this.newPlace("quoted", this.core.label(at));
    return this.core.constant(at, this.object("vector", this.symbolTable));
  }

  /** A procedure that takes any operands, and then is stuck on its own name where that is first mentioned. */
  absentProcedure({ name, at }: Identifier): Exp {
    const { core } = this;
    const place = remembered(this.absentProcedures, name, () => {
      const label = core.label(at);
      const code = core.code(label, core.arity(0, true), [core.term("hidden", label)], core.term("unbound", label));
      const own = this.newPlace("quoted", label);
      this.facts.push({ predicate: "closure", args: [own, code, emptyMap(core.terms)] });
      return own;
    });
    return core.constant(at, this.object("procedure", place));
  }

  finish(): Fact[] {
    if (this.symbolTable) this.addSlots(this.symbolTable, [...this.symbols.values()]);
    return this.facts;
  }

  private simpleValue(datum: Exclude<Datum, Container>): TermId {
    switch (datum.kind) {
      case "number":
        return this.core.atom("number", datum.value);
      case "boolean":
        return this.core.atom(datum.value ? "true" : "false");
      case "character":
        return this.core.atom("character", datum.code);
      case "string":
        return this.text("string", datum.value);
      case "symbol":
        return remembered(this.symbols, datum.name, () => this.text("symbol", datum.name));
    }
  }

  private text(kind: "string" | "symbol", text: string): TermId {
    const place = this.newPlace("text");
    const characters = Array.from(text, (character) => this.core.atom("character", character.codePointAt(0)));
    this.addSlots(place, characters);
    return this.object(kind, place);
  }

  private newPlace(name: "quoted" | "text", ...args: TermId[]): TermId {
    return this.core.term(name, ...args, this.core.terms.int(this.places++));
  }

  private object(kind: string, place: TermId): TermId {
    return this.core.term("object", this.core.term(kind), place);
  }

  private addSlots(place: TermId, values: readonly TermId[]): void {
    const { terms } = this.core;
    this.facts.push({ predicate: "size", args: [place, terms.int(values.length)] });
    for (const [index, value] of values.entries()) {
      this.facts.push({ predicate: "slot", args: [place, terms.int(index), value] });
    }
  }

  private addPairs(label: TermId, first: TermId, items: readonly TermId[], tail: TermId): void {
    const places = items.map((_, index) => (index === 0 ? first : this.newPlace("quoted", label)));
    for (const [index, place] of places.entries()) {
      const next = index + 1 < places.length ? this.object("pair", places[index + 1]) : tail;
      this.facts.push({ predicate: "field", args: [place, this.core.term("car"), items[index]] });
      this.facts.push({ predicate: "field", args: [place, this.core.term("cdr"), next] });
    }
  }
}
