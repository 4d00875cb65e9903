/** Follows a program's top-level statements in order, to find the variables that may be used before they are defined. */
import type { Variable } from "./scopes.ts";

export class TopLevel {
  readonly usedEarly = new Set<Variable>();
  /** The variables whose definitions are still to come. */
  readonly upcoming: Set<Variable>;
  /** The variables that no code which has run leads to, each with what its procedure mentions. */
  private readonly dormant: Map<Variable, Variable[]>;
  /** What the next statement that runs code may use. */
  private readonly exposed: Variable[] = [];
  private mentions: Variable[] = [];

  constructor(variables: readonly Variable[]) {
    this.upcoming = new Set(variables);
    this.dormant = new Map(variables.map((variable) => [variable, []]));
  }

  mention(variable: Variable): void {
    this.mentions.push(variable);
  }

  /** Ends a statement that runs no code: the definition of a procedure. */
  passProcedure(defined: Variable): void {
    this.moveMentions(this.dormant.get(defined) ?? this.exposed);
    this.upcoming.delete(defined);
  }

  /** Ends any other statement. */
  passCode(defined?: Variable): void {
    this.moveMentions(this.exposed);
    for (let used = this.exposed.pop(); used; used = this.exposed.pop()) {
      if (this.upcoming.has(used)) this.usedEarly.add(used);
      for (const next of this.dormant.get(used) ?? []) this.exposed.push(next);
      this.dormant.delete(used);
    }
    if (defined) this.upcoming.delete(defined);
  }

  private moveMentions(to: Variable[]): void {
    for (const variable of this.mentions) to.push(variable);
    this.mentions = [];
  }
}
