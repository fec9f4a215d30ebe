/** The entry point for the two commands that scripts start again and again. The build makes one file of it. */
import * as check from './commands/check.js';
import * as run from './commands/run.js';
import { runProcess } from './process.js';

void runProcess({ run, check });
