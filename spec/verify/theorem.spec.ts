import { expect, it } from "vitest";
import { approximatedPrograms } from "../generators/approximations.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { checkTheorem } from "./theorem.ts";

it.each([
  ["terms", { numeric: false }],
  ["integers", { numeric: true }],
])("Theorem 1: a generated approximation over %s is sound, or it is refused", { timeout: PATIENCE }, (_, features) => {
  const share = shares(approximatedPrograms(features), 60, checkTheorem);
  expect(share("busy") + share("busy and answered")).toBeGreaterThan(0.2);
  expect(share("busy and answered")).toBeGreaterThan(0.08);
});
