import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { lla } from "../support/lla.ts";
import { scratch } from "../support/scratch.ts";
import { describeInBrowser, eventually, overflowsSideways, showView, texts } from "./browser.ts";
import { HOPS_FILES, HOSTILE, longScheme } from "./programs.ts";

/** The address of the report of a command, whose operands may name these files. */
async function report(files: Record<string, string>, ...args: string[]): Promise<string> {
  const folder = scratch(files);
  const path = join(folder, "report.html");
  const operands = args.map((arg) => (Object.hasOwn(files, arg) || arg === "." ? join(folder, arg) : arg));
  expect((await lla(operands, "--html", path)).stderr).toContain(`Wrote ${path}`);
  return pathToFileURL(path).href;
}

const LAMBDA = { "p.lam": "let id = \\x. x in\nlet first = id (\\a. a) in\nid (\\b. b)" };

it("--html writes the same bytes each time, and still prints the results", async () => {
  const folder = scratch();
  const args = ["analyze", "0cfa", "examples/lambda/identity.lam"];
  const { stdout } = await lla(args);
  for (const name of ["a", "b"]) expect(await lla(args, "--html", join(folder, name))).toMatchObject({ stdout });
  expect(readFileSync(join(folder, "a")).equals(readFileSync(join(folder, "b")))).toBe(true);
});

describeInBrowser("the report", (open) => {
  it("shows flows, the call graph, facts, derivations and rules", async () => {
    const page = await open(await report(LAMBDA, "analyze", "0cfa", "p.lam"));
    await page.locator(".code .place", { hasText: /^x$/ }).last().click();
    await texts(page, ".code .selected").toEqual(["x"]);
    await eventually(async () => (await page.locator(".code .source").allTextContents()).join("")).toBe("\\a. a\\b. b");
    await texts(page, ".code .unreached").toEqual(["a", "b"]);

    await showView(page, "Graph");
    await texts(page, ".node title").toEqual(["top level", "\\x. x 1:10"]);

    await showView(page, "Facts");
    await page.getByLabel("Filter the facts").fill("first \\b");
    await eventually(() => page.locator("tr").count()).toBe(1);
    await page
      .locator("td")
      .nth(1)
      .click({ position: { x: 12, y: 8 } });
    await eventually(() => page.locator("summary").first().textContent()).toMatch(/^!binds\(first 2:5, .*rule binds/);
    await page.getByRole("button", { name: "Close" }).click();

    await showView(page, "Rules");
    await page.getByLabel("Filter the rules").fill("of(E2)");
    await texts(page, ".pair figcaption").toEqual(["operand", "operand"]);
    await texts(page, ".pair ins").toEqual(["D2 = of(E2)"]);
  });

  it("works by keyboard, in the dark, in a narrow window", async () => {
    const options = { colorScheme: "dark", viewport: { width: 375, height: 700 } } as const;
    const page = await open(await report(LAMBDA, "analyze", "0cfa", "p.lam"), options);
    const press = async (...keys: string[]): Promise<void> => {
      for (const key of keys) await page.keyboard.press(key);
    };
    expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe("rgb(20, 23, 28)");
    await press("Tab", "Tab", "ArrowRight");
    await texts(page, ".code .selected").toEqual(["id"]);
    await press("ArrowDown");
    await texts(page, ".inspector h2").toEqual(["first 2:5"]);
    await press("Tab", "Tab", "Tab", "Tab", "Enter");
    await page.locator("summary").first().waitFor();
    await press("Escape");
    await page.getByRole("tab", { name: "Results" }).focus();
    for (const next of ["Graph", "Facts", "Rules", "Results"]) {
      await press("ArrowRight");
      await texts(page, '[aria-selected="true"]').toEqual([next]);
      expect(await overflowsSideways(page)).toBe(false);
    }
  });

  it("puts intervals beside their lines", async () => {
    const page = await open(await report({}, "analyze", "intervals", "examples/while/diverge.whl"));
    await texts(page, '[data-line="1"] .value').toContain("x [10, 10]");
    await texts(page, ".code .unreached").toEqual(["y := 0"]);
  });

  it("serves a user's own language, and keeps its text as text", async () => {
    const page = await open(await report(HOPS_FILES, "analyze", "all.lla", "p.hops"));
    await page.locator('[data-line="1"] .place').click();
    await texts(page, ".code .source").toEqual([`last: say ${HOSTILE}`]);
    await texts(page, ".value").toEqual([HOSTILE]);
    for (const view of ["Graph", "Rules", "Facts"]) {
      await showView(page, view);
      expect(await page.locator("#x").count()).toBe(0);
    }
    await page.getByRole("button", { name: "Why?" }).last().click();
    await eventually(() => page.locator("summary").first().textContent()).toContain(JSON.stringify(HOSTILE));
    expect(await page.locator("#x").count()).toBe(0);
  });

  it("carries input facts, and says where it holds only a part", async () => {
    const files = {
      "pairs.lla": "pred !n(int). pred !pair(int, int). input n. output pair. rule r: !n(X), !n(Y) -o !pair(X, Y).",
      "n.facts": Array.from({ length: 230 }, (_, n) => `${n}\n`).join(""),
    };
    const page = await open(await report(files, "run", "pairs.lla", "--facts", "."));
    await texts(page, ".partial").toEqual(["Every view shows only 50,000 of the 52,900 pair facts."]);
    await showView(page, "Facts");
    await page.getByRole("button", { name: "Why?" }).nth(1).click();
    await texts(page, ".derivation .fact").toEqual(["!pair(0, 1)", "!n(0)", "!n(1)"]);
  });

  it("is usable on a Scheme program of 1,000 lines", async () => {
    const page = await open(await report({ "p.scm": longScheme(250) }, "analyze", "0cfa", "p.scm"));
    await page.locator('[data-line="997"] .word', { hasText: /^g$/ }).click();
    await eventually(() => page.locator('[data-line="995"] .source').count()).toBeGreaterThan(0);
    await texts(page, '[data-line="1000"] .unreached').toEqual(["      (dead249)))"]);
    await showView(page, "Graph");
    await page.getByLabel("Find a node").fill("(f200 ");
    await texts(page, ".node.source").toEqual([expect.stringContaining("(f201 ")]);
    await texts(page, ".partial").toEqual([expect.stringContaining("Only a part of")]);
  });
});
