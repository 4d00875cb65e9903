/** What each name in a spec's text declares or refers to. The checker writes it down as it resolves the names. */
import { remembered } from "../support/memo.ts";
import type { Span } from "./diagnostics.ts";
import type { Sort } from "./term.ts";

interface Written {
  readonly text: string;
  readonly at: Span;
}

/** A name that a translation made up has the place of what it stands for. */
export interface Declared extends Written {
  /** A `case` is a rule of an Ohm grammar, and a `part` one of its pieces, as a parse clause names it. */
  readonly kind: "sort" | "constructor" | "predicate" | "def" | "param" | "rule" | "grammar" | "case" | LocalKind;
  /** The whole declaration, unless the name is a local one. */
  readonly whole?: Span;
  /** Of the terms that the name stands for or builds. What is left open shows as `_`, and a fault as `?`. */
  sort?: () => Sort;
}

type LocalKind = "variable" | "parameter" | "part";

export interface Use extends Written {
  /** Left out if no text declares the name. */
  readonly declared?: Declared;
}

/** Where a name is looked up. Local names have their owner's: a rule's name, or any object. */
export type Space = "sorts" | "terms" | "predicates" | "rules" | "grammars" | `rule ${string}` | object;

/** False for a name that a translation or the checker made up. */
export function isWritten({ text, at }: Written): boolean {
  return at.source.text.slice(at.start, at.end) === text;
}

/** Both tables are keyed by the names in the trees, since a parse clause is checked once for each sort wanted of it. */
export class SymbolTable {
  readonly declarations = new Map<Written, Declared>();
  readonly uses = new Map<Written, Use>();
  private readonly spaces = new Map<Space, Map<string, Declared>>();

  /** A name that is declared twice keeps its first meaning. */
  declare(space: Space, name: Written, what: Omit<Declared, keyof Written>): void {
    if (name.text === "_" && !isWritten(name)) return;
    const declared = remembered(this.declarations, name, () => ({ ...name, ...what }));
    const names = remembered(this.spaces, space, () => new Map());
    remembered(names, name.text, () => declared);
  }

  /** A name that has no sort yet takes that of this use. */
  use(space: Space, name: Written, sort?: Sort): void {
    const declared = this.spaces.get(space)?.get(name.text);
    if (declared && sort) declared.sort ??= () => sort;
    if (isWritten(name)) this.uses.set(name, { ...name, declared });
  }
}
