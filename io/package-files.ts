/** Finds the files that ship with castcert. */
import { fileURLToPath } from 'node:url';

/** `relative` is from the root of the package. This module is one folder below that, as source and in `dist/` alike. */
export const packageFile = (relative: string): string =>
  fileURLToPath(new URL(`../${relative}`, import.meta.url));
