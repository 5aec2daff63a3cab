// The cells of the table itself.

import { PAGES } from "./slots.js";

/** The names of the fields. It never changes. */
export const NAMES = 0;
/** How many lanes have been handed out. It is only used by single steps. */
export const TICKETS = 1;
/** No slot from here on has been given to a lane. */
export const FRONTIER = 2;
export const FIRST_PAGE = 3;

/** Each thread adds and deletes in one lane, so that two seldom touch the same cells. */
export const LANES = 16;
/** A lane starts a cache line, if the table does. */
export const FIRST_LANE = FIRST_PAGE + PAGES + 2;
export const LANE_CELLS = 4;
/** Rows added less rows deleted. */
export const LANE_SIZE = 0;
/** The next slot of its batch of unused ones. At the start of a batch, it has none left. */
export const LANE_FRESH = 1;
/** Its list of slots that have been freed. */
export const LANE_FREE_HEAD = 2;
export const LANE_FREE_COUNT = 3;

/** Each field's default. They never change. */
export const FIRST_DEFAULT = FIRST_LANE + LANES * LANE_CELLS;
