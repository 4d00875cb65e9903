import type { Frontend } from "../frontend.ts";
import { presentErrors } from "../while/errors.ts";

export const frontend: Frontend = { present: presentErrors };
