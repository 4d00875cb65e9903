import { expect, test } from "vitest";
import { lla, llaJson } from "../support/lla.ts";
import { llaIn } from "../support/run.ts";

const NAT = "examples/skel/nat.sk";

async function factsOf(spec: string, program: string): Promise<unknown> {
  return JSON.parse((await llaIn({ "a.lla": spec }, "analyze", "./a.lla", program, "--json")).stdout).facts;
}

test("--call runs a function, and is needed to run a Skel file", async () => {
  expect((await llaJson("run", NAT, "--call", "triple (S Z)")).facts).toEqual({ returned: [["s(s(s(z)))"]] });
  expect(await lla("run", NAT)).toMatchObject({ status: 2, stderr: expect.stringContaining("--call") });
  expect(await lla("run", "lambda", "--call", "f Z")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs a Skel file"),
  });
});

test("an analysis starts from a call too", async () => {
  const { facts } = await llaJson(
    "analyze",
    "skel/intervals",
    "--call",
    'eval_stmt (empty, Assign ("x", Rand (1, 6)))',
  );
  expect(facts.after).toEqual([["--call:1:19-1:44", "x", "[1, 6]"]]);
});

test("a spec can import two Skel files", async () => {
  const files = {
    "a.sk": "type a = A val f (): a = A",
    "b.sk": "type b = B val g (): b = B",
    "both.lla": 'import "a.sk". import "b.sk". call_f(top), call_g(top). output return_f, return_g.',
  };
  expect((await llaIn(files, "run", "./both.lla")).transcript).toBe("return_f(a, top)\nreturn_g(b, top)\n");
});

test.each([
  ["skel/intervals", "examples/skel/random.while"],
  ["skel/cfa", "examples/skel/identities.lam"],
])("the printout of %s runs to the same result", async (analysis, program) => {
  const printed = (await lla("derive", analysis)).stdout;
  expect(await factsOf(printed, program)).toEqual((await llaJson("analyze", analysis, program)).facts);
});

test("--suggest gives analyses that saturate as they are", async () => {
  const suggested = async (spec: string): Promise<string> => (await lla("derive", spec, "--suggest")).stdout;
  expect(await factsOf(await suggested("skel/lambda"), "examples/skel/identities.lam")).toEqual({
    result: [["2:10-2:15"], ["2:22-2:27"]],
  });
  expect(await factsOf(await suggested("skel/interpreter"), "examples/skel/count.while")).toEqual({
    final: [["x", "0+"]],
  });
});

test("explain shows the translation's rules", async () => {
  const { status, stdout } = await lla("explain", NAT, "--call", "add (S Z) Z", "--fact", "returned(s(z))");
  expect(status).toBe(0);
  expect(stdout).toContain("add_S_1");
});
