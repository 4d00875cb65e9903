/** Gives each seat a row of its own: a matching in a bipartite graph, by augmenting paths. */
import { reachable } from "../../support/graphs.ts";
import { identityOf, type Row } from "./rows.ts";

/** Seats that can take the same rows. */
export interface Bench {
  readonly size: number;
  /** Read only as far as need be. */
  readonly rows: Iterator<Row>;
}

/** Either each bench's rows, or some benches that have too few rows between them. */
export type Seating<Kind> =
  { readonly rows: ReadonlyMap<Kind, readonly Row[]> } | { readonly short: ReadonlySet<Kind> };

export function seat<Kind extends Bench>(benches: readonly Kind[]): Seating<Kind> {
  const owners = new Map<number, Kind>();
  const read = new Map(benches.map((bench): [Kind, Row[]] => [bench, []]));
  const readBy = (bench: Kind): Row[] => read.get(bench) ?? [];

  /** A row that has an owner always will, so none need be read twice. */
  function takeFree(bench: Kind): boolean {
    for (let next = bench.rows.next(); !next.done; next = bench.rows.next()) {
      readBy(bench).push(next.value);
      if (owners.has(identityOf(next.value))) continue;
      owners.set(identityOf(next.value), bench);
      return true;
    }
    return false;
  }

  /** Takes a row from a bench that takes one from another, and so on to a free row. Failing that, gives those asked. */
  function borrow(needy: Kind): Set<Kind> | undefined {
    const claims = new Map<Kind, { readonly by: Kind; readonly row: number }>();
    let lender: Kind | undefined;
    const asked = reachable([needy], function* (bench) {
      if (!lender && takeFree(bench)) lender = bench;
      for (const row of lender ? [] : readBy(bench).map(identityOf)) {
        const owner = owners.get(row) as Kind;
        if (owner !== needy && !claims.has(owner)) claims.set(owner, { by: bench, row });
        yield owner;
      }
    });
    if (!lender) return asked;
    for (let claim = claims.get(lender); claim; claim = claims.get(claim.by)) owners.set(claim.row, claim.by);
    return undefined;
  }

  for (const bench of benches) {
    for (let seated = 0; seated < bench.size; seated++) {
      const short = takeFree(bench) ? undefined : borrow(bench);
      if (short) return { short };
    }
  }
  const owned = (bench: Kind): Row[] => readBy(bench).filter((row) => owners.get(identityOf(row)) === bench);
  return { rows: new Map(benches.map((bench) => [bench, owned(bench)])) };
}
