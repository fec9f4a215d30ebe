// typescript-eslint needs the library of TypeScript 6, so that is installed beside the `tsc` of TypeScript 7.
import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** The layout of docs/reference/architecture.md. A folder imports only from the rows above its own. */
const ROWS = [
  ['certificates'],
  ['checker', 'proved', 'calculi', 'io'],
  ['agda-export', 'runs'],
  ['audit'],
  ['inputs'],
  ['inspect', 'oracle'],
  ['viewer'],
  ['api'],
  ['cli'],
];

/** What the trusted folders may not import, even from the rows above. */
const ALSO_BARRED = {
  checker: [
    { regex: '^(?!\\.|fp-ts/)', message: 'The checker imports certificates/ and fp-ts, nothing else.' },
  ],
  proved: [{ regex: '^(?!\\.)', message: 'The proved checker imports certificates/, nothing else.' }],
  'agda-export': [
    { regex: '^(\\.\\./)+(checker|calculi)/', message: 'Agda must judge without our checker and engines.' },
  ],
};

/** `no-restricted-imports` does not see `import(…)`, as a value or as a type. */
const inImportCalls = ({ regex, message }) => ({
  selector: `:matches(ImportExpression, TSImportType)[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
  message,
});

const TRUSTED = ['certificates', 'checker', 'proved', 'agda-export'];
const COMPUTED = {
  selector: 'ImportExpression[source.type!="Literal"]',
  message: 'Trusted code names all that it imports.',
};

/** Above the checker, a fault is made by `rejected` or `incomplete`, and any other verdict by runs/verdict.ts. */
const MAKING_A_VERDICT = [
  'ObjectExpression > Property[key.name="verdict"]',
  'AssignmentExpression[left.property.name="verdict"]',
].map((selector) => ({ selector, message: 'Only runs/verdict.ts makes a verdict: use `withVerdict`.' }));

const DEFAULT_CASE = {
  selector: 'SwitchCase[test=null]',
  message: 'Name every kind, so that `tsc` finds this place when one is added.',
};

/** A later setting of a rule replaces an earlier one, so each file gets all its restrictions at once. */
function restrictions(folder, files, makesVerdicts) {
  const at = ROWS.findIndex((row) => row.includes(folder));
  const barred = [...ROWS.slice(at).flat(), 'bench', 'scripts', 'tests'].filter((other) => other !== folder);
  const layer = { regex: `^(\\.\\./)+(${barred.join('|')})/`, message: 'See docs/reference/architecture.md.' };
  const patterns = [layer, ...(ALSO_BARRED[folder] ?? [])];
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': [
        'error',
        DEFAULT_CASE,
        ...patterns.map(inImportCalls),
        ...(TRUSTED.includes(folder) ? [COMPUTED] : []),
        ...(makesVerdicts ? [] : MAKING_A_VERDICT),
      ],
    },
  };
}

/** A file of `tests/lint/` breaks the rules of the folder that it is named after, and says so at each place. */
const layers = ROWS.flatMap((row, at) =>
  row.map((folder) => restrictions(folder, [`${folder}/**`, `tests/lint/${folder}.ts`], at < 2)),
);

export default tseslint.config(
  { ignores: ['dist', '*/generated', 'coverage', '.stryker-tmp', 'reports'] },
  { linterOptions: { reportUnusedDisableDirectives: 'error' } },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: { process: 'readonly', console: 'readonly' } } },
  {
    files: ['**/*.ts'],
    ignores: ['tests/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: ['tests/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  ...layers,
  restrictions('runs', ['runs/verdict.ts'], true),
);
