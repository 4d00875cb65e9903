/** Which variable a name means, and which scopes each lambda needs from around it. */

import type { Span } from "../../engine/core/diagnostics.ts";
import { append } from "../../engine/support/groups.ts";
import type { Task } from "../../engine/support/tasks.ts";
import type { TermId } from "../../engine/terms/terms.ts";
import type { Core, Exp } from "./core.ts";

export interface Variable {
  /** Left out for one that desugaring made, which no identifier can mean. */
  readonly name?: string;
  readonly term: TermId;
  readonly scope: TermId;
  /** Whether it lives in a cell. */
  readonly changes: boolean;
  /** How many lambdas are around its scope. */
  readonly depth: number;
}

export class Scopes {
  /** The variables of each name, the innermost last. */
  private readonly visible = new Map<string, Variable[]>();
  /** The scopes that each open lambda mentions, the innermost last. */
  private readonly lambdas: Set<TermId>[] = [];

  constructor(private readonly core: Core) {}

  get depth(): number {
    return this.lambdas.length;
  }

  find(name: string): Variable | undefined {
    return this.visible.get(name)?.at(-1);
  }

  show(variables: readonly Variable[]): void {
    for (const variable of variables) if (variable.name !== undefined) append(this.visible, variable.name, variable);
  }

  hide(variables: readonly Variable[]): void {
    for (const { name } of variables) if (name !== undefined) this.visible.get(name)?.pop();
  }

  *with(variables: readonly Variable[], work: Task): Task {
    this.show(variables);
    const exp = yield work;
    this.hide(variables);
    return exp;
  }

  openLambda(): void {
    this.lambdas.push(new Set());
  }

  /** Gives the scopes that it mentioned. */
  closeLambda(): TermId[] {
    return [...(this.lambdas.pop() ?? [])];
  }

  read(at: Span, variable: Variable): Exp {
    this.mention(variable);
    const { changes, scope, term } = variable;
    return this.core.term(changes ? "contents" : "reference", this.core.label(at), scope, term);
  }

  write(at: Span, variable: Variable, value: Exp): Exp {
    this.mention(variable);
    return this.core.after(at, value, variable.changes ? "assign" : "define", variable.scope, variable.term);
  }

  private mention({ scope, depth }: Variable): void {
    for (let level = this.depth - 1; level >= depth && !this.lambdas[level].has(scope); level--) {
      this.lambdas[level].add(scope);
    }
  }
}
