import type { Frontend } from "../frontend.ts";
import { presentErrors } from "./errors.ts";
import { invariants } from "./invariants.ts";

export const frontend: Frontend = { present: presentErrors, invariants };
