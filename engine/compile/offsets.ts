/** Where things lie in a table's row and in an index's entry. Generated code and the runtime agree through these. */

/** A row is its flags, its columns, then what its kind of table adds. A row's id is its offset. */
export const FIRST_COLUMN = 1;
export const ALIVE = 1;
export const QUEUED = 2;
/** Of a linear or packed row: it is in its indexes. */
export const FILED = 4;

/** After a packed row's columns comes its set's header. */
export const SET_START = 0;
export const SET_CAPACITY = 1;

/** A set is a run of words. Each has a block of 32 members, those known, and those already joined. */
export const WORD_WIDTH = 4;
export const WORD_BLOCK = 0;
export const KNOWN_BITS = 1;
export const JOINED_BITS = 2;

/** An entry's id is its offset too. A bucket is a ring, known by its last entry. */
export const NEXT_ENTRY = 0;
export const ENTRY_ROW = 1;
/** In an index that looks inside a packed column, the member that the entry stands for. */
export const ENTRY_MEMBER = 2;
