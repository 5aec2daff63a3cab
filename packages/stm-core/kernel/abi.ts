// What the kernel and the TypeScript above it agree on. Both compilers read this file.

/** Raise on any change to the memory layout, the commit protocol or the value encoding. */
export const LAYOUT_VERSION = 2;

/** Every layout begins with these two doubles, so that any version can recognise any heap. */
export const HEAP_LAYOUT_VERSION = 0;
export const HEAP_ID = 8;

/** The side tables follow the heap and take less than one byte for this many of its bytes. */
export const HEAP_BYTES_PER_TABLE_BYTE = 3;

/** An object is a header, two hidden cells and then its own. */
export const CELL_BYTES = 16;
export const NAME_CELL = 16;
export const EMPTY_CELL = 32;
export const FIRST_CELL = 48;

/** The stamp of a cell that has never been written. */
export const FIRST_VERSION = 1;

/** Where in a cell a pointer has its address. */
export const WORD_ADDRESS = 0;

/** A class id is a hash, with the first of these bits set and the second clear. */
export const OBJECT_BIT = 1 << 31;
export const UNVERSIONED_BIT = 1 << 30;

// What an object keeps its state in: cells, packed elements of one type, or a ring.
export const STORAGE_CELLS = 0;
export const STORAGE_INT8 = 1;
export const STORAGE_INT32 = 2;
export const STORAGE_INT64 = 3;
export const STORAGE_FLOAT64 = 4;
export const STORAGE_RING = 5;

/** Where an object's packed elements start. */
export const FIRST_ELEMENT = 64;

/** Where a blob's encoded bytes start. */
export const BLOB_PAYLOAD = 16;

// A read returns a number, or NaN and leaves one of these kinds for `foundKind`.
export const KIND_NAN = 0;
export const KIND_NULL = 1;
export const KIND_UNDEFINED = 2;
export const KIND_FALSE = 3;
export const KIND_TRUE = 4;
export const KIND_BLOB = 8;
export const KIND_OBJECT = 9;
/** Only ever in a log. */
export const KIND_LOAN = 10;
/** In place of a field whose tag was not the one expected. */
export const WRONG_TAG = 11;
/** In place of the value of a key that is not there. */
export const NO_KEY = 12;

// How an operation ended. A read reports a failure as its kind, and no other kind is as high as CONFLICT.
export const OK = 0;
export const CONFLICT = 16;
export const HEAP_FULL = 17;
/** The commit would have spoiled the transaction that has priority. */
export const GIVE_WAY = 18;
/** A stack overflow cut an operation on the log short, and the body caught it. */
export const INTERRUPTED = 19;
export const RING_FULL = 20;
export const RING_EMPTY = 21;

/** Each thread has this many bytes through which it passes a key, or takes numbers in bulk. */
export const SCRATCH_BYTES = 256;

/** The top bits of a 30-bit hash pick one of a directory's tables. */
export const DIRECTORY_SHIFT = 25;
export const DIRECTORY_TABLES = 1 << (30 - DIRECTORY_SHIFT);

// What a probe gives in place of a slot or its complement. After a failure, that is the found kind.
export const PROBE_FULL = 1 << 29;
export const PROBE_FAILED = PROBE_FULL + 1;
export const PROBE_STALE = PROBE_FULL + 2;

/** The undo mark of a transaction's outermost scope, which is never undone in part. */
export const NO_MARK = -1;
