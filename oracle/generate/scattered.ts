/** Visits a list in an order that jumps about, so that the first few items taken are of different kinds. */

/** A prime. Unless the length of the list is a multiple of it, every index comes once before any comes again. */
const STRIDE = 7919;

/** The index to take on this turn, in a list of `length` items. */
export const scatteredIndex = (turn: number, length: number): number => (turn * STRIDE) % length;
