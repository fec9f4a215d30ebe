import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packageFile } from '../../io/package-files.js';

export const CASTCERT = packageFile('dist/castcert.js');

/** Runs the built program under plain Node. `json` is its standard output as JSON Lines. */
export function castcert(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...(options.node ?? []), CASTCERT, ...args],
    {
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      cwd: options.cwd,
      input: options.input,
      env: { ...process.env, ...options.env },
    },
  );
  return {
    status,
    stdout,
    stderr,
    get json() {
      return stdout
        .split('\n')
        .filter(Boolean)
        .map((line) => JSON.parse(line));
    },
  };
}

/** A folder that holds `files` and lasts as long as the test. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'castcert-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
