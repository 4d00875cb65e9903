import { once } from "node:events";
import { readdirSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { dispatch } from "../../cli/dispatch.ts";
import { lla } from "../support/lla.ts";
import { scratch } from "../support/scratch.ts";
import { describeInBrowser, eventually, overflowsSideways, showView, texts } from "./browser.ts";
import { HOSTILE } from "./programs.ts";

let address = "";
let interrupt = (): void => {};
let served: Promise<number>;

beforeAll(async () => {
  const message = await new Promise<string>((tell, fail) => {
    const onInterrupt = (listener: () => void): (() => void) => {
      interrupt = listener;
      return () => {};
    };
    served = dispatch(["play", "--port", "0"], { tell, onInterrupt, write: () => {}, progress: () => {} });
    served.catch(fail);
  });
  address = /http:\S+/.exec(message)?.[0] ?? message;
});

afterAll(async () => {
  interrupt();
  expect(await served).toBe(0);
});

describe("lla play", () => {
  /** The path goes as it is written, where `fetch` would tidy it. */
  async function statusOf(path: string, method = "GET"): Promise<number> {
    const [response] = await once(request(address, { path, method }).end(), "response");
    return response.resume().statusCode;
  }

  it("gives out its own page on the loopback address, and nothing else", async () => {
    expect(new URL(address).hostname).toBe("127.0.0.1");
    for (const path of ["/", "/index.html?x"]) expect(await statusOf(path)).toBe(200);
    for (const path of ["/package.json", "/../package.json", "/%2e%2e/package.json", "//", "/%", "/constructor"]) {
      expect(await statusOf(path), path).toBe(404);
    }
    expect(await statusOf("/", "POST")).toBe(405);
  });

  it("refuses a port that is taken, or is none", async () => {
    const taken = await lla("play", "--port", new URL(address).port);
    expect(taken).toMatchObject({ status: 2, stderr: expect.stringContaining("it is in use") });
    expect((await lla("play", "--port", "70000")).status).toBe(2);
  });
});

const editor = (page: Page, label: string): ReturnType<Page["getByRole"]> =>
  page.getByRole("textbox", { name: label, exact: true });

async function write(page: Page, label: string, text: string): Promise<void> {
  await editor(page, label).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

const shows = (page: Page, selector: string, part: string): Promise<void> =>
  texts(page, selector).toEqual([expect.stringContaining(part)]);

describeInBrowser("the playground", (open) => {
  it("analyses as k changes, and shows errors in place", async () => {
    const page = await open(address);
    await shows(page, ".printed", "Result\n  \\b. b 4:5\n\n");
    await page.getByRole("spinbutton", { name: "k", exact: true }).fill("0");
    await shows(page, ".printed", "Result\n  \\a. a 3:17\n  \\b. b 4:5\n\n");
    await texts(page, ".token-keyword").toContain("truncate");

    await write(page, "Approximation", 'approximate "collecting.lla".\ntruncate lisst to 1.');
    await texts(page, ".cm-lintRange-error").toEqual(["lisst"]);
    await shows(page, ".message", "analyses/lambda/kcfa.lla:2:10");
    await page.getByRole("button", { name: "Revert" }).click();
    await write(page, "Program", "\\x. nowhere");
    await texts(page, ".cm-lintRange-error").toEqual(["nowhere"]);

    await page.getByLabel("Example").selectOption({ label: "shapes.scm" });
    await shows(page, ".printed", "Functions never called: 2");
  });

  it("keeps edits over a reload, and in a link, as text", async () => {
    const page = await open(address, { permissions: ["clipboard-read", "clipboard-write"] });
    const program = `\\mine. mine % ${HOSTILE}`;
    await write(page, "Program", program);
    await page.getByRole("button", { name: "Copy link" }).click();
    await page.getByRole("button", { name: "Link copied" }).waitFor();
    const link = await page.evaluate<string>("navigator.clipboard.readText()");
    await page.goto(address);
    await page.reload();
    await texts(page, ".code .text").toEqual([program]);
    await page.goto(link.slice(0, -20));
    await shows(page, ".message", "The link is damaged");

    const elsewhere = await open(link);
    await texts(elsewhere, ".code .text").toEqual([program]);
    expect(await elsewhere.locator("#x").count()).toBe(0);
  });

  it("ends a runaway at its limit, or when it is stopped", async () => {
    const page = await open(address);
    await page.getByLabel("Example").selectOption({ label: "a new spec" });
    await showView(page, "Run");
    await page.getByLabel("seconds").fill("1000");
    await page.getByLabel("max steps").fill("500");
    await write(page, "Spec", "pred spin. rule again: spin -o spin. spin.");
    await texts(page, ".status").toEqual(["Cut off after 500 steps"]);
    await write(page, "Spec", "pred !n(int). rule r: choose X in 1 .. 1000000000000, X * X < 0 -o !n(X).");
    await page.locator(".progress").waitFor();
    await page.getByRole("button", { name: "Stop" }).click();
    await texts(page, ".message").toEqual([expect.stringMatching(/interrupted|Stopped/)]);
    await write(page, "Spec", "pred alive. alive.");
    await texts(page, ".printed").toEqual(["alive"]);
  });

  it("steps by keyboard from static files, in the dark, in a narrow window", async () => {
    const folder = join(scratch(), "site");
    expect((await lla("play", "--out", folder)).status).toBe(0);
    expect(readdirSync(folder)).toEqual(["index.html"]);
    const options = { colorScheme: "dark", viewport: { width: 375, height: 700 } } as const;
    const page = await open(pathToFileURL(join(folder, "index.html")).href, options);
    await page.getByLabel("Example").selectOption({ label: "a new spec" });
    await write(page, "Spec", "pred c(int). pred go. pred !got(int). rule take: go, c(X) -o !got(X). go, c(1), c(2).");
    await page.getByRole("tab", { name: "Analyze" }).press("ArrowLeft");
    await texts(page, ".offer .makes .fact").toEqual(["!got(1)", "!got(2)"]);
    await page.locator(".offer").first().press("Tab");
    await texts(page, "li.consumed").toEqual(["c(2)", "go"]);
    await page.keyboard.press("Enter");
    await texts(page, ".state li").toEqual(["c(1)", "!got(2)"]);
    await texts(page, ".status").toEqual(["Quiescent after 1 step"]);
    await page.getByRole("button", { name: "Undo" }).press("Enter");
    await eventually(() => page.locator(".offer").count()).toBe(2);
    expect(await overflowsSideways(page)).toBe(false);
  });
});
