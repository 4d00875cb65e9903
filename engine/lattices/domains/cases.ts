/**
 * Runs an operation backwards by trying each way to take one part of each argument. `narrow` gives what is left of
 * such parts, or nothing if they cannot give the result.
 */
export function byCases<Value>(
  partsOfArgs: readonly (readonly Value[])[],
  narrow: (parts: readonly Value[]) => Value[] | undefined,
  join: (left: Value, right: Value) => Value,
): Value[] | undefined {
  let cases: Value[][] = [[]];
  for (const parts of partsOfArgs) cases = cases.flatMap((chosen) => parts.map((part) => [...chosen, part]));
  const possible = cases.map((parts) => narrow(parts)).filter((args) => args !== undefined);
  if (possible.length === 0) return undefined;
  return possible.reduce((all, args) => all.map((arg, at) => join(arg, args[at])));
}
