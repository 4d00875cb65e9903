/**
 * The sizes at which the store grows, collects or changes its method. None changes a result. Only tests set them, so
 * that a small program crosses each.
 */
export const sizes = {
  /** The rows, entries or keys that a table, an index or a queue has room for at first. A power of two, from 2. */
  rows: 16,
  /** The terms that a store has room for at first. A power of two, from 2. */
  terms: 1024,
  /** An index with fewer keys stays a hash table, however dense they are. */
  directKeys: 32,
  /** Too few new terms to be worth a collection. With -Infinity, one follows every step. */
  smallHeap: 1 << 17,
  /** Recursion is the quickest way through a small body. Past this many nodes, substitution keeps its own stack. */
  smallBody: 256,
  /** A substitution remembers its results once it has met this many nodes with two open children. */
  forks: 64,
  /** A rule with more parts in its terms is not written out as loops, but searched for. */
  writtenParts: 600,
  /** When more joins than this want one fact, it goes only to those that may have a partner for it. */
  joinsTried: 256,
};
