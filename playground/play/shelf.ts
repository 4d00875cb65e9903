/** The examples in the menu, and the files as they were before any edit. */
import type { Example, PlayData } from "../../pages/examples.ts";
import { embedded } from "../embedded.ts";

const OWN: Example = { path: "spec.lla", spec: "spec.lla", analyses: ["approximation.lla"], program: "program.txt" };

const OWN_SPEC = `% A counter that makes a new name at each step.
sort node = origin.

pred at(node).
pred fuel(int).
pred !next(node, node).

param steps = 3.

rule step: at(X), fuel(N), N > 0 -o exists Y. !next(X, Y), at(Y), fuel(N - 1).

at(origin), fuel(steps).

% To read a program, add a grammar and its parse clauses:
% grammar """ G { … } """ for ".txt".
`;

const OWN_APPROXIMATION = `% Every new name is taken for the same one.
approximate "spec.lla".

sort node += later.

skolem step: Y = later.
`;

const { examples, files } = embedded<PlayData>("data");

export const EXAMPLES: readonly Example[] = [...examples, OWN];

export const ORIGINALS: ReadonlyMap<string, string> = new Map([
  ...files,
  [OWN.spec, OWN_SPEC],
  [OWN.analyses[0], OWN_APPROXIMATION],
  ["program.txt", ""],
]);

export const FIRST = examples.find(({ path }) => path.endsWith("lambda/identity.lam")) ?? OWN;

/** The folder and the file, such as `lambda` and `identity.lam`. */
export function menuEntryOf({ path }: Example): readonly [group: string, name: string] {
  const [, , folder, ...rest] = path.split("/");
  if (folder === undefined) return ["your own", "a new spec"];
  return rest.length > 0 ? [folder, rest.join("/")] : ["other", folder];
}
