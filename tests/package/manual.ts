/** Reads the pages of the manual, in this repository or in an installed copy of the package. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';

export const PAGES = ['README.md', ...globSync(['docs/**/*.md', 'conformance/*.md']).sort()];

export const blocks = (page, language) =>
  [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, body]) => body,
  );

const anchorsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

export const exists = (file, anchor) => existsSync(file) && (!anchor || anchorsOf(file).includes(anchor));

export function deadLinks(page) {
  const prose = readFileSync(page, 'utf8').replace(/```[^]*?```|`[^`\n]*`/g, 'code');
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
    .filter(([, path, anchor]) => !exists(path === '' ? page : join(dirname(page), path), anchor))
    .map(([link]) => `${page}: ${link}`);
}
