import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packageFile } from '../../io/package-files.js';
import { inProcess, scratch } from '../support/cli.js';
import { parsed, WELL_TYPED } from '../support/reference.js';

const EMITTER = packageFile('examples/emitter/emit.py');
const hasPython = spawnSync('python3', ['--version']).status === 0;

const typeTree = (type) =>
  'left' in type ? [type.kind, typeTree(type.left), typeTree(type.right)] : type.kind;

function constantTree({ kind, name, value }) {
  return kind === 'unit' ? [kind] : [kind, name ?? (kind === 'bool' ? value : String(value))];
}

function tree(expr) {
  if (expr.kind === 'var') return ['var', expr.name];
  if (expr.kind === 'const') return ['const', constantTree(expr.constant)];
  const binders = [expr.binder, expr.left, expr.right].filter(Boolean);
  return [
    expr.kind,
    ...('label' in expr ? [expr.label] : []),
    ...binders.flatMap(({ name, type }) => [name, typeTree(type)]),
    ...('other' in expr ? [typeTree(expr.other)] : []),
    ...expr.parts.map(tree),
  ];
}

const emit = (name, input?) => spawnSync('python3', [EMITTER, name], { input, encoding: 'utf8' });

/** One interpreter for all the programs, with a fresh copy of the emitter's tables for each. */
const EMIT_EACH = `
import contextlib, sys
code = compile(open(sys.argv[1], encoding="utf-8").read(), sys.argv[1], "exec")
for path in sys.argv[2:]:
    emitter = {"__name__": "emitter"}
    exec(code, emitter)
    with open(path + "l", "w") as trace, contextlib.redirect_stdout(trace):
        emitter["main"](path)
`;

describe.skipIf(!hasPython)('the Python emitter (needs python3)', () => {
  test('its traces of the reference programs are accepted, with the recorded outcomes and rules', async () => {
    const programs = WELL_TYPED.filter(({ runs }) => runs['lambda-b2'].outcome !== 'out-of-fuel');
    expect(programs.length).toBeGreaterThan(300);
    const files = programs.map(({ source }, index) => [
      `${index}.json`,
      JSON.stringify(tree(parsed(source).expr)),
    ]);
    const folder = scratch(Object.fromEntries(files));
    const paths = files.map(([name]) => join(folder, name));
    expect(spawnSync('python3', ['-c', EMIT_EACH, EMITTER, ...paths], { encoding: 'utf8' })).toMatchObject({
      status: 0,
      stderr: '',
    });

    const reports = (await inProcess(['check', '--json', ...paths.map((path) => `${path}l`)])).json;
    programs.forEach(({ name, type, runs }, index) => {
      const { rules, ...outcome } = runs['lambda-b2'];
      expect(reports[index], name).toMatchObject({ verdict: 'accepted', type, ...outcome });
      const lines = readFileSync(`${paths[index]}l`, 'utf8').trim().split('\n');
      expect(lines.flatMap((line) => JSON.parse(line).rule ?? []).join(' '), name).toBe(rules);
    });
  }, 120_000);

  test.each([
    ['not', { value: 'false' }],
    ['blame', { label: 'test' }],
    ['pair', { value: 'true' }],
    ['sum', { label: 'split' }],
  ])('the sample %s is accepted', async (name, outcome) => {
    const { json } = await inProcess(['check', '--json', '-'], { input: emit(name).stdout });
    expect(json).toMatchObject([{ verdict: 'accepted', ...outcome }]);
  });

  test.each([
    [
      '["app", "here", ["const", ["prim", "not"]], ["const", ["int", "1"]]]',
      /^type error at 'here': Int .* Bool/,
    ],
    ['["var", "x"]', /^-: cannot run this/],
    ['[', /^-: cannot run this/],
  ])('%s gets a message and no trace', (input, message) => {
    expect(emit('-', input)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  });
});
