/**
 * The characters of the texts matched so far. Each `\p{…}` in a token takes about a millisecond to compile, and a
 * grammar's tokens hold dozens, so they are narrowed to the characters that can occur.
 */
import { escapePattern } from "./peg.ts";

export class Alphabet {
  private readonly characters = new Set(Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)));
  private readonly classes = new Map<string, string>();

  /** Tells whether patterns narrowed earlier have become too narrow. */
  admit(text: string): boolean {
    const added: string[] = [];
    for (const [run] of text.matchAll(/[\x80-\uffff]+/g)) {
      for (const character of run) {
        if (!this.characters.has(character)) added.push(character);
        this.characters.add(character);
      }
    }
    const isStale =
      added.length > 0 && [...this.classes.keys()].some((one) => new RegExp(one, "u").test(added.join("")));
    if (isStale) this.classes.clear();
    return isStale;
  }

  narrow(pattern: string): RegExp {
    return new RegExp(
      pattern.replace(/\\p\{\w+\}/g, (property) => this.classOf(property)),
      "uy",
    );
  }

  private classOf(property: string): string {
    let narrowed = this.classes.get(property);
    if (narrowed === undefined) {
      const members = [...this.characters].join(" ").match(new RegExp(property, "gu")) ?? [];
      narrowed = `[${escapePattern(members.join(""))}]`;
      this.classes.set(property, narrowed);
    }
    return narrowed;
  }
}
