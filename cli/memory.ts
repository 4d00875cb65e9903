import { totalmem } from "node:os";
import { MEGABYTE } from "../engine/terms/meter.ts";

const MOST_BY_DEFAULT = 2048;

/** In megabytes: half of what the machine or its container has, since a table that grows is briefly there twice. */
export function defaultMaxMemory(): number {
  const available = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.min(MOST_BY_DEFAULT, Math.floor(available / 2 / MEGABYTE));
}
