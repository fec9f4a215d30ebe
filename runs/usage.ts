/** The errors of a caller, as opposed to the faults of an input. They give no verdict, and the command exits with 64. */

export class UsageError extends RangeError {}

/** The trace does not have the step or the side that was asked for. */
export class SelectionError extends UsageError {}
