/** Builds the schema of each format version, the validator that ajv compiles from it, and `dist/`. */
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import standalone from 'ajv/dist/standalone/index.js';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { lineSchema } from '../certificates/schema.js';
import { VERSIONS } from '../certificates/versions.js';
import { buildPages, noticesOf } from './build-pages.js';

const READERS_TYPE = `import type { Version } from '../line-shapes.js';
import type { Line } from '../lines.js';
export interface Reader { readonly version: Version; readonly validate: (value: unknown) => value is Line }
export const READERS: readonly [Reader, ...Reader[]];
`;

/** `readers.js` pairs each version with its validator. */
function buildValidators(): void {
  const write = (name: string, text: string): void => writeFileSync(`certificates/generated/${name}`, text);
  const options = { strictTuples: false, allowUnionTypes: true, messages: false, inlineRefs: false };
  let readers = "import { VERSIONS } from '../versions.js';\nexport const READERS = [];\n";
  mkdirSync('certificates/generated', { recursive: true });
  for (const [at, version] of VERSIONS.entries()) {
    const [name, schema] = [`v${version.number}`, lineSchema(version)];
    const ajv = new Ajv2020({ ...options, code: { source: true, esm: true } });
    // Ajv2020 turns these on. The schema has neither kind of keyword, and their bookkeeping is paid on every line.
    Object.assign(ajv.opts, { unevaluated: false, dynamicRef: false });
    writeFileSync(`schema/trace-${name}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
    write(`${name}.js`, standalone.default(ajv, ajv.compile(schema)));
    readers += `import ${name} from './${name}.js';\nREADERS.push({ version: VERSIONS[${at}], validate: ${name} });\n`;
  }
  write('readers.js', readers);
  write('readers.d.ts', READERS_TYPE);
}

/** Every output lies directly in `dist/`: `io/package-files.ts` relies on that. */
const FOR_NODE = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  charset: 'utf8',
} as const;

const buildLibrary = (): Promise<unknown> =>
  build({
    ...FOR_NODE,
    entryPoints: { index: 'api/index.ts', checker: 'api/checker.ts', calculus: 'api/calculus.ts' },
    splitting: true,
    packages: 'external',
  });

/** Loading these module by module takes longer than Node takes to start, so the command line has them built in. */
const BUILT_IN = ['commander', 'fp-ts', 'io-ts'];

/** From these copies a bundle takes only what it uses. */
const AS_MODULES = { 'fp-ts/lib': 'fp-ts/es6', 'io-ts': 'io-ts/es6/index.js' };

/** Keeps the lazy imports of the table of commands out of a bundle. */
const WITHOUT_LAZY_COMMANDS: Plugin = {
  name: 'without-lazy-commands',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\./ }, ({ kind, resolveDir }) =>
      kind === 'dynamic-import' && resolveDir === resolve('cli/commands') ? { external: true } : undefined,
    ),
};

/** Large generated modules, whose default export is one function. Most runs call one of them at most. */
const GENERATED = [
  ...VERSIONS.map(({ number }) => `certificates/generated/v${number}.js`),
  'proved/generated/checker.js',
];

/** Makes each of them a file of its own, which is loaded at the first call. */
const LAZY_GENERATED: Plugin = {
  name: 'lazy-generated',
  setup: ({ onLoad }) =>
    onLoad({ filter: /generated/ }, ({ path }) => {
      const file = `./generated-${basename(path, '.js')}.cjs`;
      const contents = `let loaded; export default (...args) => (loaded ??= require('${file}').default)(...args);`;
      return GENERATED.some((each) => resolve(each) === path) ? { contents } : undefined;
    }),
};

async function buildCommandLine(): Promise<void> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: object };
  const external = Object.keys(dependencies).filter((name) => !BUILT_IN.includes(name));
  const options = { ...FOR_NODE, alias: AS_MODULES, external };
  const commonJs: BuildOptions = {
    ...options,
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    minifyWhitespace: true,
    minifySyntax: true,
  };
  await Promise.all([
    build({
      ...options,
      entryPoints: { castcert: 'cli/castcert.ts', 'verify-worker': 'oracle/gate/task.ts' },
      splitting: true,
      // commander is CommonJS.
      banner: {
        js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
      },
    }),
    // V8 treats a name as a constant only if it is declared in a function and never assigned. Node wraps a CommonJS
    // file in a function, and esbuild assigns the names of a module only if something imports it lazily.
    build({
      ...commonJs,
      entryPoints: ['cli/run-and-check.ts'],
      external: [...external, '*.cjs'],
      define: { 'import.meta.url': 'bundleUrl' },
      banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
      plugins: [WITHOUT_LAZY_COMMANDS, LAZY_GENERATED],
    }),
    build({ ...commonJs, entryPoints: GENERATED, entryNames: 'generated-[name]', minify: true }),
  ]);
  chmodSync('dist/castcert.js', 0o755);
}

rmSync('dist', { recursive: true, force: true });
buildValidators();
const [inPages] = await Promise.all([buildPages(AS_MODULES), buildLibrary(), buildCommandLine()]);
writeFileSync('dist/LICENSES.txt', noticesOf([...BUILT_IN, ...inPages]));
