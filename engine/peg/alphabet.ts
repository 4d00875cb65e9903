/**
 * The characters of the texts matched so far. Each `\p{…}` in a token takes about a millisecond to compile, and a
 * grammar's tokens hold dozens, so each is replaced by a few ranges that are right for the characters that can occur.
 */
import { remembered } from "../support/memo.ts";
import { codePointPattern, LEADS, TRAILS } from "./patterns.ts";

export class Alphabet {
  /** The surrogates are there so that no range takes them in. */
  private readonly codes = new Set([...Array(128).keys(), ...LEADS, ...TRAILS]);
  private readonly classes = new Map<string, string>();

  /** Tells whether patterns narrowed earlier have become wrong. */
  admit(text: string): boolean {
    const added: string[] = [];
    for (const [run] of text.matchAll(/[\x80-\uffff]+/g)) {
      for (const character of run) {
        const code = character.codePointAt(0) as number;
        if (!this.codes.has(code)) added.push(character);
        this.codes.add(code);
      }
    }
    const isWrong = ([property, narrowed]: [string, string]): boolean => {
      const [exact, narrow] = [new RegExp(property, "u"), new RegExp(narrowed)];
      return added.some((character) => exact.test(character) !== narrow.test(character));
    };
    const isStale = added.length > 0 && [...this.classes].some(isWrong);
    if (isStale) this.classes.clear();
    return isStale;
  }

  narrow(pattern: string): RegExp {
    const narrowed = (property: string): string => remembered(this.classes, property, () => this.classOf(property));
    return new RegExp(pattern.replace(/\\p\{\w+\}/g, narrowed), "y");
  }

  private classOf(property: string): string {
    const exact = new RegExp(property, "u");
    const ranges: [number, number][] = [];
    let isOpen = false;
    for (const code of Int32Array.from(this.codes).sort()) {
      const isMember = exact.test(String.fromCodePoint(code));
      if (isMember && isOpen) ranges[ranges.length - 1][1] = code;
      else if (isMember) ranges.push([code, code]);
      isOpen = isMember;
    }
    return codePointPattern(ranges);
  }
}
