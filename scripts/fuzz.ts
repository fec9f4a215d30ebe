/** `npm run fuzz -- TARGET [SECONDS] [SEED]` fuzzes one reader. It fails if any input gets no verdict. */
import { fuzzer, TARGETS } from './fuzz-targets.js';

const [name = '', seconds = '600', seed = '1'] = process.argv.slice(2);
const target = TARGETS[name];
if (target === undefined) throw new Error(`name one of ${Object.keys(TARGETS).join(', ')}`);

const next = fuzzer(target, Number(seed));
const counts = { accepted: 0, rejected: 0, incomplete: 0, crashed: 0 };
let slowest = 0;
for (const end = Date.now() + 1000 * Number(seconds); Date.now() < end;) {
  const start = Date.now();
  try {
    counts[next()]++;
  } catch (error) {
    if (counts.crashed++ < 10) console.error(error);
  }
  slowest = Math.max(slowest, Date.now() - start);
}
console.log(`${name}, ${seconds} s, seed ${seed}: ${JSON.stringify(counts)}, slowest ${slowest} ms`);
process.exitCode = counts.crashed === 0 ? 0 : 1;
