import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** Forbids the code in `folder` to import from the `others`. */
const apart = (folder, others, more = []) => ({
  files: [`${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^(\\.\\./)+(${others.join('|')})/`, message: 'See docs/architecture.md.' },
          ...more,
        ],
      },
    ],
  },
});

const above = ['api', 'cli', 'oracle', 'viewer'];

export default tseslint.config(
  { ignores: ['dist', 'certificates/generated', 'coverage', '.stryker-tmp', 'reports'] },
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
  apart('certificates', ['calculi', 'checker', 'agda-export', 'io', ...above]),
  apart('io', ['calculi', 'checker', 'agda-export', ...above]),
  apart('calculi', ['checker', 'agda-export', 'io', ...above]),
  apart('agda-export', ['calculi', 'checker', ...above]),
  apart(
    'checker',
    ['calculi', 'agda-export', 'io', ...above],
    [{ regex: '^(?!\\.|fp-ts/)', message: 'The checker imports certificates/ and fp-ts, nothing else.' }],
  ),
);
