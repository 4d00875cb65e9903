/** The numbers that terms are made of. This file imports nothing, so that the bundler inlines them. */

// A node is a symbol and three fields. In a leaf the fields are raw numbers; in any other node, children.
export const FREE = 0;
export const SMALL_INT = 1;
export const LARGE_INT = 2;
export const ABSTRACT = 3;
export const STRING = 4;
export const LABEL = 5;
/** Serial, sort. Never hashed: nearly every name is fresh. */
export const NAME = 6;
/** A de Bruijn index. The last leaf. */
export const BOUND = 7;
export const LAMBDA = 8;
/** A bound variable, or another APPLY, and one argument. */
export const APPLY = 9;
/** Holds a constructor's arguments from the third on, when it has more than three. */
export const REST = 10;
export const EMPTY_MAP = 11;
/** Entry, smaller keys, larger keys. */
export const MAP = 12;
/** Key, value. */
export const ENTRY = 13;
export const FIRST_CONSTRUCTOR = 14;

/** Natural numbers below this are found by position, since tables of them are the commonest large input. */
export const DIRECT_INTS = 1 << 20;
