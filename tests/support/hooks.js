/** Lets Node load the source as it is. Through vitest's own loader, each use of an import is a call. */
import { existsSync, readFileSync } from 'node:fs';
import { URL } from 'node:url';
import { transformSync } from 'esbuild';

const tsconfigRaw = readFileSync('tsconfig.json', 'utf8');

export function resolve(name, context, next) {
  const { parentURL = 'node_modules' } = context;
  if (name === 'tinypool' && parentURL.endsWith('.ts'))
    return next(new URL('same-thread-pool.ts', import.meta.url).href, context);
  const source = name.replace(/\.js$/, '.ts');
  const isOurs = name.startsWith('.') && parentURL.startsWith('file:') && !parentURL.includes('node_modules');
  return next(isOurs && existsSync(new URL(source, parentURL)) ? source : name, context);
}

export function load(url, context, next) {
  if (!url.endsWith('.ts')) return next(url, context);
  const options = { loader: 'ts', target: 'node20', sourcemap: 'inline', sourcefile: url, tsconfigRaw };
  const { code } = transformSync(readFileSync(new URL(url), 'utf8'), options);
  return { format: 'module', source: code, shortCircuit: true };
}
