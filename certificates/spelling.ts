/** Edit distance, for suggesting what a misspelt word was meant to be. */

/** Whether `edits` insertions, deletions, changes and swaps of letters can turn `a` into `b`. */
export function withinEdits(a: string, b: string, edits: number): boolean {
  if (edits < Math.abs(a.length - b.length)) return false;
  if (a === '' || b === '') return true;
  if (a[0] === b[0]) return withinEdits(a.slice(1), b.slice(1), edits);
  return (
    withinEdits(a.slice(1), b, edits - 1) ||
    withinEdits(a, b.slice(1), edits - 1) ||
    withinEdits(a.slice(1), b.slice(1), edits - 1) ||
    (a[0] === b[1] && a[1] === b[0] && withinEdits(a.slice(2), b.slice(2), edits - 1))
  );
}
