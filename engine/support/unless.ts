/** What the work gives, or nothing if it throws that kind of error. */
export function unless<Value>(kind: abstract new (...args: never[]) => Error, work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof kind) return undefined;
    throw error;
  }
}
