import { fileURLToPath } from 'node:url';

/** The path of a file that ships with castcert. This module lies one folder down, as source and in `dist/` alike. */
export const packageFile = (relative: string): string =>
  fileURLToPath(new URL(`../${relative}`, import.meta.url));
