import type { Diagnostic } from "../core/diagnostics.ts";
import { didYouMean } from "../support/spelling.ts";

/** The binders around the place being read. Each sort has its own names. */
export class Binders {
  private readonly levels = new Map<string, Map<string, number[]>>();
  /** For each enclosing binder: a serial, and the levels at which its name is bound. */
  private readonly enclosing: { serial: number; levels: number[] }[] = [];
  private count = 0;

  get depth(): number {
    return this.enclosing.length;
  }

  /** The same only under the very same binders. */
  get identity(): number {
    return this.enclosing.at(-1)?.serial ?? 0;
  }

  /** A binder that no identifier can name has an empty sort. */
  enter(sort: string, name: string): void {
    const names = this.levels.get(sort) ?? new Map<string, number[]>();
    const levels = names.get(name) ?? [];
    this.levels.set(sort, names.set(name, levels));
    levels.push(this.depth);
    this.enclosing.push({ serial: ++this.count, levels });
  }

  leave(): void {
    this.enclosing.pop()?.levels.pop();
  }

  /** The de Bruijn index. */
  indexOf(sort: string, name: string): number | undefined {
    const level = this.levels.get(sort)?.get(name)?.at(-1);
    return level === undefined ? undefined : this.depth - 1 - level;
  }

  describeUnbound(sort: string, name: string): Pick<Diagnostic, "message" | "suggestion"> {
    const visible = [...(this.levels.get(sort) ?? [])].filter(([, levels]) => levels.length > 0).map(([one]) => one);
    return { message: `unbound variable ${name}`, suggestion: didYouMean(name, visible) };
  }
}
