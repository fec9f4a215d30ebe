/** Builds the schema, the validator that ajv compiles from it, and `dist/`. */
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import standalone from 'ajv/dist/standalone/index.js';
import { build } from 'esbuild';
import { VERSION } from '../certificates/names.js';
import { lineSchema } from '../certificates/schema.js';

function buildValidator(): void {
  const schema = lineSchema();
  writeFileSync(`schema/trace-v${VERSION}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
  const ajv = new Ajv2020({
    strictTuples: false,
    allowUnionTypes: true,
    messages: false,
    code: { source: true, esm: true },
  });
  mkdirSync('certificates/generated', { recursive: true });
  writeFileSync('certificates/generated/validate.js', standalone.default(ajv, ajv.compile(schema)));
  writeFileSync(
    'certificates/generated/validate.d.ts',
    "import type { Line } from '../lines.js';\nexport default function validate(value: unknown): value is Line;\n",
  );
}

/** Every output lies directly in `dist/`: `io/package-files.ts` relies on that. */
async function buildDist(): Promise<void> {
  if (existsSync('dist'))
    for (const name of readdirSync('dist')) if (name !== 'types') rmSync(`dist/${name}`);
  await build({
    entryPoints: {
      castcert: 'cli/main.ts',
      'verify-worker': 'oracle/gate/task.ts',
      index: 'api/index.ts',
      checker: 'api/checker.ts',
    },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    charset: 'utf8',
  });
  chmodSync('dist/castcert.js', 0o755);
}

/** The viewer's script and style, which `view` copies into each page. */
async function buildPage(): Promise<void> {
  await build({
    entryPoints: [
      { in: 'viewer/page/main.ts', out: 'page' },
      { in: 'viewer/page/style.css', out: 'page' },
    ],
    outdir: 'dist',
    bundle: true,
    minify: true,
    target: 'es2023',
  });
}

buildValidator();
await buildDist();
await buildPage();
