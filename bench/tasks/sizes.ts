/** Costs that should grow in proportion are measured at both sizes. */
export const TENTH = 100_000;
export const WHOLE = 1_000_000;

/** The requests that each client of an owner thread keeps going. */
export const IN_FLIGHT = 32;
