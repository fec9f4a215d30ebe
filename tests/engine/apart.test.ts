import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CALCULI, run } from '../../api/index.js';

test('the table of programs that tell the calculi apart is true, and tells every pair apart', () => {
  const rows = [
    ...readFileSync('docs/reference/calculi.md', 'utf8').matchAll(
      /^\| \[.*\]\(\.\.\/\.\.\/(examples\/.*\.gtlc)\) \| (.*) \|$/gm,
    ),
  ];
  const results = rows.map(([, file, shown]) => {
    const reports = CALCULI.map((calculus) => run(readFileSync(file, 'utf8'), { calculus }));
    const entries = reports.map(
      ({ value, label, complemented }) => value ?? `${complemented ? '~' : ''}${label}`,
    );
    expect(entries.join(' | '), file).toBe(shown);
    return entries;
  });
  expect(new Set(CALCULI.map((_, column) => results.map((row) => row[column]).join())).size).toBe(9);
});
