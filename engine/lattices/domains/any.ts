import type { Domain } from "../domain.ts";
import { ANY } from "../erase.ts";

/** Forgets every integer, for analyses that are about something else. */
export const any: Domain<typeof ANY> = {
  top: ANY,
  onePoint: true,
  of: () => ANY,
  join: () => ANY,
  meet: () => ANY,
  forward: () => ANY,
  print: () => ANY,
  parse: (text) => (text === ANY ? ANY : undefined),
};
