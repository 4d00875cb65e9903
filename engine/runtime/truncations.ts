import type { Schema } from "../compile/schema.ts";
import { sortText } from "../sorts.ts";
import type { TermId } from "../terms/terms.ts";
import type { Classes } from "./classes.ts";

/** `truncate SORT to k`: terms with the same prefix, which is the term cut off at that depth, share a class. */
export class Truncations {
  private readonly schema: Schema;
  private readonly classes: Classes;
  private readonly depths = new Map<string, number>();
  /** By sort and prefix, a term that has it. */
  private readonly owners = new Map<string, Map<TermId, TermId>>();
  /** By depth and class. */
  private prefixes: Map<TermId, TermId[]>[] = [];

  constructor(schema: Schema, classes: Classes) {
    this.schema = schema;
    this.classes = classes;
    for (const { sort, depth } of schema.program.truncations) {
      const value = Number(schema.terms.intValue(schema.instantiator.term(depth)));
      this.depths.set(sortText(sort), Math.min(value, this.depths.get(sortText(sort)) ?? value));
      this.owners.set(sortText(sort), new Map());
    }
  }

  private ofNode(node: TermId, sort: string, depth: number): TermId[] {
    const { terms } = this.schema;
    if (depth === 0) return [terms.int(0)];
    if (terms.isLeaf(node)) return [node];
    let choices: TermId[][] = [[]];
    for (const arg of terms.args(node)) {
      const leader = this.classes.find(arg);
      const options = this.schema.equatedSortOf(leader) === sort ? this.ofClass(leader, sort, depth - 1) : [leader];
      choices = choices.flatMap((chosen) => options.map((option) => [...chosen, option]));
    }
    return choices.map((args) => terms.build(terms.symbol(node), args));
  }

  /** With `truncate` alone, a class's spellings all have one prefix. Other equalities can give it more. */
  private ofClass(leader: TermId, sort: string, depth: number): TermId[] {
    this.prefixes[depth] ??= new Map();
    let found = this.prefixes[depth].get(leader);
    if (!found) {
      const spellings = this.schema.rewritesRows ? this.classes.spellings(leader) : [leader];
      found = [...new Set(spellings.flatMap((node) => this.ofNode(node, sort, depth)))];
      this.prefixes[depth].set(leader, found);
    }
    return found;
  }

  /** For each of the spelling's prefixes, the first term that had it. */
  private peers(node: TermId, sort: string): TermId[] {
    const [depth, owners] = [this.depths.get(sort), this.owners.get(sort)];
    if (depth === undefined || !owners) return [node];
    return this.ofNode(node, sort, depth).map((prefix) => {
      if (!owners.has(prefix)) owners.set(prefix, node);
      return owners.get(prefix) ?? node;
    });
  }

  /** The leader of the class that a new spelling belongs in, which may be itself. */
  classOf(node: TermId, sort: string): TermId {
    const [peer] = this.peers(node, sort);
    return peer === node ? node : this.classes.find(peer);
  }

  recheck(): void {
    if (this.depths.size === 0) return;
    this.prefixes = [];
    for (const node of this.classes.nodes()) {
      if (this.schema.terms.loose[node] > 0) continue;
      for (const peer of this.peers(node, this.schema.equatedSortOf(node) ?? "")) this.classes.equate(peer, node);
    }
  }
}
