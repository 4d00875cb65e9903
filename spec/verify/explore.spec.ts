import { describe, expect, it } from "vitest";
import { finish } from "../../engine/evaluation/run.ts";
import { Exploration } from "../../engine/explore/explore.ts";
import { graphOf, isomorphic } from "../../engine/explore/renaming.ts";
import { settingOf } from "../../engine/reference/database.ts";
import { databaseOf, snapshotOf } from "../../engine/reference/snapshot.ts";
import { start } from "../../engine/start.ts";
import { childrenOf, folder } from "../../engine/terms/fold.ts";
import { NAME } from "../../engine/terms/symbols.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { accepted } from "../evaluators/agreement.ts";
import { programs } from "../generators/programs.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { lla } from "../support/lla.ts";
import { file } from "./support.ts";

async function explore(...args: string[]) {
  const { status, stdout, stderr } = await lla("explore", args, "--json");
  expect(stdout, stderr).not.toBe("");
  return { exit: status, ...JSON.parse(stdout) };
}

describe("explore", () => {
  it("finds the lost update, by a shortest trace", async () => {
    const { exit, finals, failures } = await explore("examples/schedules/lost-update.lla");
    expect([exit, finals]).toEqual([1, 2]);
    expect(failures[0].trace.map((line: string) => line.split(/\W/)[1])).toEqual(["read", "read", "write", "write"]);
  });

  it("prefers a short way to a failure over one that comes first", async () => {
    const spec = file(`pred n(int). pred bad. rule slow: n(X), X < 5 -o n(X + 1). rule end: n(5) -o bad.
      rule jump: n(1) -o n(5). n(0). expect no bad.`);
    expect((await explore(spec)).failures[0].trace).toHaveLength(3);
  });

  it("shows a deadlock", async () => {
    expect(await explore("examples/schedules/philosophers.lla")).toMatchObject({ exit: 0, finals: 2, stuck: 1 });
  });

  it("does not count orders in which names were made", async () => {
    const spec = file(`sort d. pred job(int). pred done(int, d). rule do: job(N) -o exists D. done(N, D).
      job(1), job(2), job(3), job(3).`);
    expect(await explore(spec)).toMatchObject({ exit: 0, finals: 1, states: 12 });
  });

  it("renames the keys of maps", async () => {
    const spec = file(`sort d. pred job(int). pred heap(map(d, int)).
      rule new: job(N), heap(H) -o exists D. heap(H[D := N]). heap({}), job(1), job(2), job(3), job(4).`);
    expect(await explore(spec)).toMatchObject({ finals: 1, states: 16 });
  });

  it("tells rings of names apart, though each name looks like every other", async () => {
    const spec = file(`sort d. pred seed. pred from(d). pred to(d). pred link(d, d).
      rule make: seed -o exists D. from(D), to(D). rule join: from(A), to(B) -o link(A, B).
      seed, seed, seed, seed, seed, seed.`);
    // A final is a permutation up to conjugacy, and 6 has 11 partitions.
    expect((await explore(spec)).finals).toBe(11);
  });

  it("tells states apart by their equalities", async () => {
    const spec = file(
      "sort s = a | b | c. pred go. rule ab: go -o a = b. rule ba: go -o b = a. rule ac: go -o a = c. go.",
    );
    expect((await explore(spec)).finals).toBe(2);
  });

  it("closes a cycle, also one that makes a name each time round", async () => {
    const spec = file("sort d = home. pred at(d). rule move: at(_) -o exists D. at(D). at(home).");
    expect(await explore(spec)).toMatchObject({ exit: 0, states: 2, finals: 0, cycles: true });
  });

  it("tries each value of a choice, and refuses one without a range", async () => {
    const spec = (range: string): string =>
      file(`pred go. pred n(int). rule r: go, choose X${range} -o n(X mod 4). go.`);
    expect((await explore(spec(" in 1 .. 9"))).finals).toBe(4);
    expect((await lla("explore", spec(""))).status).toBe(2);
  });

  it("takes persistent firings in one order", async () => {
    const spec = file("pred !n(int). rule all: choose X in 1 .. 40 -o !n(X).");
    expect(await explore(spec)).toMatchObject({ finals: 1, states: 41 });
  });

  it("exits 3 at a limit", async () => {
    const found = await explore("spec/cases/core/counter.lla", "--max-steps", "20");
    expect(found).toMatchObject({ exit: 3, status: "limit", steps: 20 });
  });

  it("finds the end of each seeded run of a generated program", { timeout: PATIENCE }, () => {
    const texts = programs({ linear: true, equalities: true }).map(({ text }) => text);
    const share = shares(texts, 20, (text, seed) => {
      const program = accepted(text);
      if (!program) return "refused";
      const terms = new Terms();
      const setting = settingOf(program, terms);
      const exploration = new Exploration(setting, [], 60);
      exploration.advance(Number.POSITIVE_INFINITY);
      const { limit, state } = finish(start(program, terms, { seed, maxSteps: 60 }));
      if (exploration.limit || limit) return "long";
      const holdsName = folder<boolean>(
        terms,
        (term, holds) => terms.symbol(term) === NAME || childrenOf(terms, term).some(holds),
      );
      const reached = graphOf(databaseOf(setting, snapshotOf(program, state)), holdsName, false);
      const finals = exploration.finals.map((end) =>
        graphOf(exploration.semantics.database(end.state), holdsName, false),
      );
      expect(finals.filter((graph) => isomorphic(graph, reached, () => {}))).toHaveLength(1);
      return "found";
    });
    expect(share("found")).toBeGreaterThan(0.3);
  });
});
