/** A recursive function written as a generator: `yield f(x)` stands for the call `f(x)`. */
export type Recursion<Result, Inner = Result> = Generator<Recursion<Inner>, Result, Inner>;

/** Runs a recursion on the heap, so that its depth is not the native stack's concern. */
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
