import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { lla } from "../support/lla.ts";
import { scratch } from "../support/scratch.ts";

it("--out writes ordered facts from left to right", async () => {
  const folder = scratch({
    "a.lla": "ordered pred w(string). input w. rule once: w(X), w(X) -o w(X).",
    "w.facts": "b\nb\na\nb\n",
  });
  await lla("run", join(folder, "a.lla"), "--facts", folder, "--out", join(folder, "out"));
  expect(readFileSync(join(folder, "out/w.facts"), "utf8")).toBe("b\na\nb\n");
});
