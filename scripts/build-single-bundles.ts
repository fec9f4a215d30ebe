/**
 * One command as one file, laid out for V8. V8 takes a name for a constant, and so inlines through it with no check,
 * only if it is declared inside a function and is never assigned. So all the code goes in one function, and no module
 * is loaded lazily, since esbuild would turn its declarations into assignments.
 */
import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { VERSIONS } from '../certificates/versions.js';
import { SINGLE_BUNDLES } from '../cli/single-bundles.js';

/** A lazy import of one of our modules. */
const LAZY = /(?<!typeof )\bimport\('(\.[^']+)'\)/g;

/** Leaves the other commands out, and imports all else at the start. */
function eagerly(command: string): Plugin {
  const isOther = (path: string): boolean =>
    dirname(path) === resolve('cli/commands') && basename(path) !== `${command}.js`;
  return {
    name: 'eagerly',
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) => {
        let imports = '';
        const text = readFileSync(path, 'utf8').replace(LAZY, (_, from: string, at: number) => {
          if (isOther(resolve(dirname(path), from)))
            return `Promise.reject(new Error('${from} is left out'))`;
          imports += `import * as eager${at} from '${from}';\n`;
          return `Promise.resolve(eager${at})`;
        });
        return { contents: `${text}\n${imports}`, loader: 'ts' };
      }),
  };
}

/** A function cannot hold an `import` statement, so Node's own modules are required. */
const REQUIRING: Plugin = {
  name: 'requiring',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:/ }, ({ kind, path }) =>
      kind === 'import-statement' ? { path, namespace: 'required' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
    }));
  },
};

/** The validators are half of all the code. A trace needs one and a program none, so each is loaded at its first call. */
const VALIDATORS_APART: Plugin = {
  name: 'validators-apart',
  setup: ({ onLoad }) =>
    onLoad({ filter: /generated[\\/]v\d+\.js$/ }, ({ path }) => ({
      contents: `let loaded;
        export default (line) => (loaded ??= requireFrom(import.meta.url)('./validator-${basename(path, '.js')}.cjs').default)(line);`,
    })),
};

/** Likewise the proved checker, which only `--proved` needs. */
const PROVED_APART: Plugin = {
  name: 'proved-apart',
  setup: ({ onLoad }) =>
    onLoad({ filter: /proved[\\/]generated[\\/]checker\.js$/ }, () => ({
      contents: "export default (...args) => requireFrom(import.meta.url)('./proved-checker.cjs').default(...args);",
    })),
};

const buildCommand = (command: string, options: BuildOptions): Promise<unknown> =>
  build({
    ...options,
    entryPoints: { [`castcert-${command}`]: 'cli/process.ts' },
    minifyWhitespace: true,
    minifySyntax: true,
    banner: { js: `${options.banner?.js} await (async () => {` },
    footer: { js: '})();' },
    plugins: [eagerly(command), REQUIRING, VALIDATORS_APART, PROVED_APART],
  });

/** Builds each single bundle, and the files that they load. The banner must define `require` and `requireFrom`. */
export const buildSingleBundles = (options: BuildOptions): Promise<unknown> =>
  Promise.all([
    ...SINGLE_BUNDLES.map((command) => buildCommand(command, options)),
    build({
      ...options,
      entryPoints: [
        ...VERSIONS.map(({ number }) => ({ in: `certificates/generated/v${number}.js`, out: `validator-v${number}` })),
        { in: 'proved/generated/checker.js', out: 'proved-checker' },
      ],
      outExtension: { '.js': '.cjs' },
      format: 'cjs',
      banner: {},
      minify: true,
    }),
  ]);
