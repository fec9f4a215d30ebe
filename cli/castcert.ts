#!/usr/bin/env node
/** The executable. `run` and `check` have a bundle of their own, which starts sooner. */
import { createRequire } from 'node:module';

if (process.argv[2] === 'run' || process.argv[2] === 'check')
  createRequire(import.meta.url)('./run-and-check.cjs');
else await (await import('./process.js')).runProcess();
