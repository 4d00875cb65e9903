import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { components, consequences, postorder, reachable } from "../../engine/support/graphs.ts";
import { shares } from "../generators/property.ts";

const VERTICES = [0, 1, 2, 3, 4, 5, 6];
const some = fc.subarray(VERTICES, { maxLength: 2 });

describe("searches of graphs", () => {
  it("put two vertices in one component when each reaches the other, and order the rest by their edges", () => {
    const share = shares(fc.array(some, { minLength: 7, maxLength: 7 }), 100, (edges) => {
      const successors = (vertex: number): number[] => edges[vertex];
      const found = components(VERTICES, successors);
      const place = (vertex: number): number => found.findIndex((group) => group.includes(vertex));
      const reaches = (from: number, to: number): boolean => reachable([from], successors).has(to);
      expect(found.flat().sort()).toEqual(VERTICES);
      for (const from of VERTICES) {
        for (const to of VERTICES.filter((other) => reaches(from, other))) {
          expect(Math.sign(place(to) - place(from))).toBe(reaches(to, from) ? 0 : 1);
        }
      }
      return found.length < VERTICES.length ? "cyclic" : "acyclic";
    });
    expect(share("cyclic")).toBeGreaterThan(0.2);
  });

  it("draw the consequences that repeated passes do", () => {
    const share = shares(fc.array(fc.record({ needs: some, gives: some }), { minLength: 5 }), 100, (implications) => {
      const known = new Set<number>();
      for (const { needs, gives } of VERTICES.flatMap(() => implications)) {
        if (needs.every((item) => known.has(item))) for (const item of gives) known.add(item);
      }
      expect(consequences(implications)).toEqual(known);
      return known.size > 2 ? "several" : "few";
    });
    expect(share("several")).toBeGreaterThan(0.2);
  });

  it("follow a path too long to recurse along", () => {
    const next = (vertex: number): number[] => (vertex < 30_000 ? [vertex + 1] : []);
    expect(postorder([0], next).slice(0, 2)).toEqual([30_000, 29_999]);
    expect(components([0], next).slice(0, 2)).toEqual([[0], [1]]);
  });
});
