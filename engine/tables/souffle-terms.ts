/** Soufflé's records, as `[1, nil]`, and algebraic data types, as `$Add($Num(1), $Var(x))`, read as the sort leads. */

import { refuse } from "../core/diagnostics.ts";
import type { Constructor, Program, Sort } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { tick } from "../support/budget.ts";
import { grouped } from "../support/groups.ts";
import { once } from "../support/memo.ts";
import { complete, type Task } from "../support/tasks.ts";
import { attemptPlain, giveUp } from "../syntax/plain.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import { integerOf } from "./integers.ts";

const ADVICE =
  "Soufflé's $Name(…) is the constructor name(…). Its record […] is a list's head and tail, or the sort's one " +
  "constructor with arguments. A string inside cannot hold a comma or a closing bracket, unless it is in quotes.";

const only = <Item>(items: readonly Item[]): Item => (items.length === 1 ? items[0] : giveUp());

function read(text: string, whole: Sort, bySort: ReadonlyMap<string, Constructor[]>, terms: Terms): TermId {
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  };

  function string(): string {
    const end = text[at] === '"' ? /(?<!\\)"(?=[,)\]])/g : /[,)\]]/g;
    const start = text[at] === '"' ? at + 1 : at;
    end.lastIndex = start;
    const stop = end.exec(text)?.index ?? giveUp();
    const [inside, quoted] = [text.slice(start, stop), start > at];
    at = quoted ? stop + 1 : stop;
    return quoted ? inside.split('\\"').join('"') : inside;
  }

  function* fields(open: RegExp, sorts: readonly Sort[], close: RegExp): Task<TermId[]> {
    const ids: TermId[] = [];
    for (const sort of sorts) ids.push(take(ids.length === 0 ? open : /, ?/y) ? yield term(sort) : giveUp());
    return sorts.length === 0 || take(close) ? ids : giveUp();
  }

  function* term(sort: Sort): Task {
    tick();
    if (sort.kind === "int") return terms.int(integerOf(take(/-?\d+/y) ?? giveUp()));
    if (sort.kind === "string") return terms.string(string());
    if (sort.kind === "list") {
      if (take(/nil/y)) return terms.list(sort, []);
      const [head, tail] = yield* fields(/\[/y, [sort.element, sort], /\]/y);
      return terms.list(sort, [head], tail);
    }
    sort.kind satisfies "declared" | "label" | "map" | "arrow";
    const own = sort.kind === "declared" ? (bySort.get(sort.name) ?? []) : giveUp();
    const branch = take(/\$[\w?.]+/y)?.replace(/^.*[$.]/, "");
    if (branch) {
      const { name, args } = only(own.filter((made) => loosely(made.name) === loosely(branch)));
      return terms.construct(name, yield* fields(/\(/y, args, /\)/y));
    }
    const isNil = take(/nil/y) !== undefined;
    const { name, args } = only(own.filter((made) => (made.args.length === 0) === isNil));
    return terms.construct(name, yield* fields(/\[/y, args, /\]/y));
  }

  const id = complete(term(whole));
  return at === text.length ? id : giveUp();
}

/** A branch starts with a capital by custom, and a constructor cannot. */
const loosely = (name: string): string => name.toLowerCase();

/** Gives NONE for a cell that may still be a term as a spec writes it. */
export function souffleReader(sort: Sort, program: Program, terms: Terms): (cell: string) => TermId {
  const bySort = once(() => grouped(program.constructors.values(), (made) => made.sort));
  return (cell) => {
    if (!/^[$[]/.test(cell) && (cell !== "nil" || program.definitions.has(cell))) return NONE;
    const term = attemptPlain(() => read(cell, sort, bySort(), terms)) ?? NONE;
    if (term !== NONE || cell === "nil" || (cell.startsWith("[") && sort.kind === "list")) return term;
    return refuse(`this does not fit the sort ${sortText(sort)}`, undefined, ADVICE);
  };
}
