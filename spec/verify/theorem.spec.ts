import { expect, it } from "vitest";
import { programsOfAbsence } from "../generators/absences.ts";
import { approximatedPrograms } from "../generators/approximations.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { checkTheorem } from "./theorem.ts";

it.each([
  ["terms", approximatedPrograms({ numeric: false }), 60],
  ["integers", approximatedPrograms({ numeric: true }), 60],
  ["what is absent", programsOfAbsence(), 100],
])(
  "Theorem 1: a generated approximation over %s is sound, or it is refused",
  { timeout: PATIENCE },
  (_, cases, count) => {
    const share = shares(cases, count, checkTheorem);
    expect(share("busy") + share("busy and answered")).toBeGreaterThan(0.2);
    expect(share("busy and answered")).toBeGreaterThan(0.08);
  },
);
