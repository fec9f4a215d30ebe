/** Finds or builds the release that the benchmark compares today's build with. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { packageFile } from '../io/package-files.js';
import { ARGUMENTS } from './arguments.js';

/** Release 0.1.0. */
const COMMIT = '5c16555';

/** The built copy that `--release` names, or else one that is built in `scratch` from this repository's history. */
export function releaseIn(scratch: string): string {
  const folder = resolve(ARGUMENTS.values.release ?? join(scratch, 'release'));
  if (existsSync(join(folder, 'dist/index.js'))) return folder;
  if (ARGUMENTS.values.release !== undefined) throw new Error(`${folder} is not a built copy of castcert`);
  mkdirSync(folder);
  const input = execFileSync('git', ['archive', COMMIT], { cwd: packageFile(''), maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  symlinkSync(packageFile('node_modules'), join(folder, 'node_modules'));
  execFileSync('npm', ['run', '--silent', 'build'], { cwd: folder, stdio: 'inherit' });
  return folder;
}
