/** Builds a page as one HTML file that holds its script, its style and its data, and may load nothing else. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { packageFile } from '../io/package-files.js';

/** Base64 has no character that means anything in HTML, so an input cannot inject markup. */
export const packed = (json: string): string => gzipSync(json, { level: 4 }).toString('base64');

/** A file that the build has made for the pages. */
export const bundled = (name: string): string => readFileSync(packageFile(`dist/${name}`), 'utf8');

const allowed = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Of each page: what its policy allows besides its own script and style, and the command to use without it. */
const PAGES = {
  page: { allows: '', instead: 'show' },
  playground: { allows: 'worker-src blob:; ', instead: 'run' },
} as const;

export function pageOf(name: keyof typeof PAGES, data: object): string {
  const [script, style, { allows, instead }] = [bundled(`${name}.js`), bundled(`${name}.css`), PAGES[name]];
  const policy = `default-src 'none'; script-src ${allowed(script)}; style-src ${allowed(style)}; img-src data:; ${allows}base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>castcert</title>
<style>${style}</style>
<body>
<noscript>This page needs JavaScript. Without it, use <code>castcert ${instead}</code> in a terminal.</noscript>
<script type="text/plain" id="data">${packed(JSON.stringify(data))}</script>
<script>${script}</script>
</body>
</html>
`;
}
