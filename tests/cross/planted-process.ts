/** The planted implementation that is named on the command line, behind the protocol of `cross`. */
import { createInterface } from 'node:readline';
import { PLANTED } from '../support/planted.js';

const { outcome } = PLANTED.find(({ name }) => name === process.argv[2]);

for await (const line of createInterface({ input: process.stdin }))
  console.log(JSON.stringify(outcome(JSON.parse(line).source)));
