import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lla, llaJson } from "../support/lla.ts";
import { starts } from "./rows.ts";

describe.each([
  ["lambda", ".lam"],
  ["anf", ".anf"],
])("the worked %s cases", (language, extension) => {
  const folder = `spec/cases/${language}`;
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".json"))) {
    const answers: Record<string, Record<string, string[]>> = JSON.parse(readFileSync(`${folder}/${file}`, "utf8"));
    test.each(Object.entries(answers))(`${file}: %s`, async (heading, outputs) => {
      const [analysis, ...settings] = heading.split(" ");
      const program = `${folder}/${file.replace(".json", extension)}`;
      const { status, facts } = await llaJson(
        "analyze",
        analysis,
        program,
        settings.flatMap((one) => ["--set", one]),
      );
      expect(status).toBe("saturated");
      for (const [name, rows] of Object.entries(outputs)) expect(starts(facts[name])).toEqual(rows.toSorted());
    });
  }
});

test("0CFA finds every binding of the dense program", async () => {
  const { stdout } = await lla("analyze", "0cfa", "spec/cases/dense-300.lam", "--count");
  expect(stdout).toContain("binds\t719401\n");
});

test.each(["paper/parity", "paper/positive", "examples/paper/subterms.lla", "examples/paper/processes.lla"])(
  "%s meets its expectations",
  async (spec) => {
    expect(await lla("run", spec)).toMatchObject({ status: 0, stderr: "" });
  },
);

test("no spec of the paper draws a warning", async () => {
  const specs = ["ssos/lambda", "ssos/anf", "ssos/paper", "analyses/anf", "examples/paper"].flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.endsWith(".lla") ? `${folder}/${name}` : [])),
  );
  expect(await lla("check", specs, "lambda/0cfa", "lambda/kcfa")).toMatchObject({ status: 0, stderr: "" });
});
