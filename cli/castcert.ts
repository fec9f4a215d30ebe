#!/usr/bin/env node
/** The executable. It loads a bundle of `main.ts`: for a hurried command, one that is a single file. */
import { HURRIED } from './hurried.js';

const bundle = HURRIED.find((command) => command === process.argv[2]) ?? 'any';
await import(new URL(`castcert-${bundle}.js`, import.meta.url).href);
