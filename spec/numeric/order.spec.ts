import fc from "fast-check";
import { expect, it } from "vitest";
import { weakTopologicalOrder } from "../../engine/lattices/order.ts";

const COUNT = 9;
const vertex = fc.nat(COUNT - 1);

it("leads each edge forwards or back to an enclosing head, and nests only real cycles", () => {
  const property = fc.property(fc.array(fc.tuple(vertex, vertex), { maxLength: 20, size: "max" }), (edges) => {
    const successorsOf = (from: number): number[] => edges.filter(([source]) => source === from).map(([, to]) => to);
    const reaches = (from: number, to: number): boolean => {
      const reached = new Set(successorsOf(from));
      for (const each of reached) for (const next of successorsOf(each)) reached.add(next);
      return reached.has(to);
    };
    const { sequence, position, end } = weakTopologicalOrder(COUNT, successorsOf, (each) => each % 3 === 2);
    const isInLoop = (member: number, head: number): boolean =>
      position[head] <= position[member] && position[member] < end[head];
    const all = [...position.keys()];
    return (
      all.every((each) => sequence[position[each]] === each) &&
      edges.every(([from, to]) => position[from] < position[to] || isInLoop(from, to)) &&
      all.every((head) => all.every((each) => !isInLoop(each, head) || (reaches(head, each) && reaches(each, head))))
    );
  });
  fc.assert(property, { seed: 4, numRuns: 1000 });
});

it("orders loops nested 50,000 deep", () => {
  const count = 50_000;
  const neighbours = (at: number): number[] => [at - 1, at + 1].filter((other) => other >= 0 && other < count);
  const { end } = weakTopologicalOrder(count, neighbours, (at) => at === 0);
  expect(end[0]).toBe(2 * count - 2);
});

it("heads a loop with its entry, wherever else an edge comes in", () => {
  const successors = [[2], [2], [3], [1]];
  const { sequence } = weakTopologicalOrder(
    4,
    (at) => successors[at],
    (at) => at === 3,
  );
  expect([...sequence]).toEqual([0, 3, 1, 2, ~3]);
});
