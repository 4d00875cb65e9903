/** Headless Chromium for the tests of the pages, where there is one. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
const PATIENCE_MILLISECONDS = 50_000;

const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = (process.env.CHROMIUM ? [process.env.CHROMIUM] : onPath).find((path) => existsSync(path));

/** Opens an address in a new profile. The test fails if the page throws, or asks for anything but itself. */
export type Open = (address: string, options?: BrowserContextOptions) => Promise<Page>;

export function describeInBrowser(name: string, body: (open: Open) => void): void {
  if (!executablePath)
    process.stderr.write(`Skipped the browser tests of ${name}: no chromium on PATH or in CHROMIUM.\n`);
  describe.skipIf(!executablePath)(name, () => {
    let browser: Browser;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: FLAGS });
    });
    afterAll(() => browser.close());
    body(async (address, options) => {
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...options });
      const faults: string[] = [];
      page.setDefaultTimeout(PATIENCE_MILLISECONDS);
      page.on("pageerror", ({ message }) => faults.push(message));
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("request", (request) => {
        const isOwn = request.isNavigationRequest() || /^(blob|data):/.test(request.url());
        if (!isOwn) faults.push(`asked for ${request.url()}`);
      });
      onTestFinished(async () => {
        await page.close();
        expect(faults).toEqual([]);
      });
      await page.goto(address);
      return page;
    });
  });
}

/** Waits until what is read meets the matcher that follows. */
export function eventually<Value>(read: () => Promise<Value>): ReturnType<typeof expect.poll<Value>> {
  return expect.poll(read, { timeout: PATIENCE_MILLISECONDS });
}

export function texts(page: Page, selector: string): ReturnType<typeof eventually<string[]>> {
  return eventually(() => page.locator(selector).allTextContents());
}

export function showView(page: Page, name: string): Promise<void> {
  return page.getByRole("tab", { name }).click();
}

export function overflowsSideways(page: Page): Promise<boolean> {
  return page.evaluate("document.documentElement.scrollWidth > innerWidth");
}
