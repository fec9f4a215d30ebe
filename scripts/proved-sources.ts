/** The Agda sources of the proved checker. */
import { digestOfSources, readSources, type Sources } from '../agda-export/setup/sources.js';
import { packageFile } from '../io/package-files.js';

export const checkerSources = (): Sources =>
  new Map(
    [...readSources(packageFile('agda-export/agda'))].filter(([path]) => /^Castcert\/Checker[./]/.test(path)),
  );

export const checkerDigest = (): string => digestOfSources(checkerSources());
