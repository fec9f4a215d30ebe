/** Recursion on the heap, for input that is too deep for the native stack. */

/** A recursive function written as a generator: `yield f(x)` stands for the call `f(x)`. */
export type Recursion<Result, Inner = Result> = Generator<Recursion<Inner>, Result, Inner>;

/** Runs such a function to its result. The pending calls are kept in an array. */
export function unwind<Result>(root: Recursion<Result>): Result {
  const callers: Recursion<Result>[] = [];
  let current = root;
  let state = current.next();
  for (;;) {
    if (state.done === true) {
      const caller = callers.pop();
      if (caller === undefined) return state.value;
      current = caller;
      state = current.next(state.value);
    } else {
      callers.push(current);
      current = state.value;
      state = current.next();
    }
  }
}
