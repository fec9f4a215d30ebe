import { appendFileSync, chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { caveats, findToolchain } from '../../agda-export/setup/toolchain.js';
import { openSession } from '../../agda-export/setup/session.js';
import { PLACES } from '../../agda-export/setup/places.js';
import { doctor } from '../../oracle/agda/doctor.js';
import { castcert, scratch } from '../support/cli.js';
import { hasMechanization } from './machine.js';

const checkout = (folder) => ({
  [`${folder}/GTLC.agda`]: 'a\nb\n',
  [`${folder}/ParamCastCalculus.agda`]: '',
});

/** A machine with a stand-in for each part, where only Agda and its library are named. */
function machine(files = {}) {
  const root = scratch({
    'bin/agda': '#!/bin/sh\necho "Agda version 2.6.2.2"\n',
    'std/standard-library.agda-lib': 'name: standard-library-1.7.1\n',
    'std/src/Data/Nat.agda': '',
    'std/src/Relation/Nullary.agda': '',
    'abt/src/Syntax.agda': '',
    'abt/src/AbstractBindingTree.agda': '',
    'work/deep/keep': '',
    ...checkout('mech'),
    ...files,
  });
  const at = (path) => join(root, path);
  chmodSync(at('bin/agda'), 0o755);
  const unset = [
    ...Object.values(PLACES).map(({ variable }) => variable),
    'CASTCERT_CONFIG',
    'XDG_CONFIG_HOME',
    'XDG_CACHE_HOME',
  ];
  const env = {
    ...Object.fromEntries(unset.map((name) => [name, ''])),
    HOME: root,
    PATH: at('bin'),
    CASTCERT_STDLIB: at('std'),
  };
  const place = { env, cwd: at('work/deep') };
  return { at, place, run: (...args) => castcert(['doctor', ...args], place) };
}

describe('doctor', () => {
  test('says what is missing and how to get it, and exits 2', () => {
    const { status, stdout } = machine().run('--agda-bin', 'absent');
    expect(status).toBe(2);
    expect(stdout).toContain('no absent on the PATH');
    expect(stdout).toMatch(/jsiek\/gradual-typing-in-agda at the tag v2\.1.*CASTCERT_MECHANIZATION/);
    expect(stdout).toMatch(/jsiek\/abstract-binding-trees at the tag v1\.0.*CASTCERT_ABT/);
  });

  test('saves what it found, keeps what was saved, and names a checkout that is not the release', () => {
    const { at, run } = machine();
    expect(run('--mechanization', '../../mech', '--abt', 'nowhere', '--save').status).toBe(2);
    expect(run('--abt', '~/abt', '--save').status).toBe(0);
    const saved = JSON.parse(readFileSync(at('.config/castcert/config.json'), 'utf8'));
    expect(saved).toEqual({ stdlib: at('std'), mechanization: at('mech'), abt: at('abt') });
    expect(run('--json').json).toMatchObject([
      {
        verdict: 'accepted',
        agda: { path: at('bin/agda'), version: '2.6.2.2' },
        stdlib: { version: '1.7.1' },
        mechanization: { version: null },
        cache: { path: at('.cache/castcert') },
        warnings: [
          expect.stringContaining("is not Debian's 1.7.1"),
          expect.stringContaining('is not v2.1'),
          expect.stringContaining('is not v1.0'),
        ],
      },
    ]);
  });

  test('saves to a new file named by --config, which must otherwise be there', () => {
    const { at, run } = machine();
    expect(run('--config', 'new.json')).toMatchObject({
      status: 64,
      stderr: expect.stringContaining('new.json'),
    });
    run('--config', 'new.json', '--abt', at('abt'), '--save');
    expect(run('--config', 'new.json', '--json').json[0].abt.from).toBe(at('work/deep/new.json'));
  });

  test('leaves a malformed config file as it is', () => {
    const { at, run } = machine({ '.config/castcert/config.json': '{"abt": ' });
    expect(run('--save', '--json')).toMatchObject({ status: 2, json: [{ verdict: 'incomplete' }] });
    expect(readFileSync(at('.config/castcert/config.json'), 'utf8')).toBe('{"abt": ');
  });

  test.each([
    ['mechanization', 'abt', /it lacks GTLC\.agda/],
    ['mechanization', 'gone', /no such folder/],
    ['agda', 'mech', /no executable file/],
    ['cache', 'bin/agda/cache', /is a file/],
  ])('names the cause when the %s is %s', async (name, path, problem) => {
    const { at, place } = machine();
    const report = await doctor({ ...place, mechanization: at('mech'), abt: at('abt'), [name]: at(path) });
    expect(report).toMatchObject({
      verdict: 'incomplete',
      [name]: { problem: expect.stringMatching(problem) },
    });
  });

  test.each([
    [
      'bin/agda',
      '#!/bin/sh\necho "Agda version 2.8.0"\n',
      /^Agda at .* is version 2\.8\.0, .* only 2\.6\.2\.2/,
    ],
    [
      'std/standard-library.agda-lib',
      'name: standard-library-2.3\n',
      /library at .* is version 2\.3, .* only 1\.7\.1/,
    ],
    [
      'bin/agda',
      '#!/bin/sh\necho "Agda version 2.6.4.3"\n',
      /is version 1\.7\.1, .* only 2\.1 with Agda 2\.6\.4\.3/,
    ],
    ['std/standard-library.agda-lib', 'name: other\n', /library at .* is of an unknown version/],
  ])('is not ready when %s says %j, and verdicts have a caveat', async (file, text, problem) => {
    const { at, place } = machine({ [file]: text });
    const options = { ...place, mechanization: at('mech'), abt: at('abt') };
    expect(await doctor(options)).toMatchObject({
      verdict: 'incomplete',
      unsupported: [{ problem: expect.stringMatching(problem), remedy: expect.stringMatching(/^Install/) }],
    });
    expect(caveats(await findToolchain(options))).toContainEqual(expect.stringMatching(problem));
  });

  test("is ready with Debian 13's versions, and starts that Agda with its library's flag", async () => {
    const { at, place } = machine({
      'bin/agda': '#!/bin/sh\necho "$*" > "${0%/*}/args"\necho "Agda version 2.6.4.3"\n',
      'std/standard-library.agda-lib': 'name: standard-library-2.1\n',
    });
    const options = { ...place, mechanization: at('mech'), abt: at('abt') };
    expect(await doctor(options)).toMatchObject({ verdict: 'accepted', unsupported: [] });
    const session = openSession(await findToolchain(options));
    await session.use((runner) => runner.check({ name: 'Trace', text: '' })).finally(() => session.close());
    expect(readFileSync(at('bin/args'), 'utf8')).toMatch(
      /--no-libraries .*--warning=noUnsupportedIndexedMatch/,
    );
  });

  test('does not take another program for Agda', async () => {
    const { place } = machine({ 'bin/agda': '#!/bin/sh\nexit 0\n' });
    await expect(findToolchain(place)).rejects.toMatchObject({
      fault: { verdict: 'incomplete', message: expect.stringContaining("its --version is not Agda's") },
    });
  });
});

describe('places', () => {
  test("a flag wins over a variable, that over the project's file, and that over the user's", async () => {
    const { at, place } = machine({
      ...Object.assign({}, ...['flag', 'variable', 'project', 'user'].map(checkout)),
      'work/castcert.config.json': '{"mechanization": "../project"}',
      '.config/castcert/config.json': '{"mechanization": "~/user", "abt": "~/abt"}',
    });
    const found = async (options) => (await findToolchain({ ...place, ...options })).mechanization.path;
    const env = { ...place.env, CASTCERT_MECHANIZATION: at('variable') };
    expect(await found({ env, mechanization: at('flag') })).toBe(at('flag'));
    expect(await found({ env })).toBe(at('variable'));
    expect(await found({})).toBe(at('project'));
    expect(await found({ cwd: at('') })).toBe(at('user'));
  });

  const config = '{\n\t"mechanization": "../mé ch"\n}\n';
  test.each([
    ['a byte-order mark', `\uFEFF${config}`],
    ['UTF-16 and CRLF', Buffer.from(`\uFEFF${config.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${config}`, 'utf16le').swap16()],
    ['no last newline', config.trimEnd()],
  ])('a config file may have %s', async (_, content) => {
    const { at, place } = machine({ ...checkout('mé ch'), 'work/castcert.config.json': content });
    expect((await doctor(place)).mechanization).toMatchObject({ path: at('mé ch') });
  });

  test.each([
    ['{\n"abt": "a",\n}', /castcert\.config\.json: line 3: not JSON.*trailing commas/],
    ['{"abt": "a", "abt": "b"}', /"abt" is repeated/],
    ['{"mechanisation": "a"}', /unknown key "mechanisation"; the keys are .*mechanization/],
    ['{"abt": 3}', /abt: expected a path, found 3/],
    ['\n', /it is empty/],
    ['[]', /expected an object/],
  ])('the config file %j is refused', async (content, message) => {
    await expect(doctor(machine({ 'work/castcert.config.json': content }).place)).rejects.toThrow(message);
  });
});

describe("a checkout's digest", () => {
  test.each([
    ['CRLF', true, (at) => writeFileSync(at('mech/GTLC.agda'), 'a\r\nb\r\n')],
    ['an interface file', true, (at) => writeFileSync(at('mech/GTLC.agdai'), 'x')],
    ['an edit', false, (at) => appendFileSync(at('mech/GTLC.agda'), 'postulate')],
    ['an added module', false, (at) => writeFileSync(at('mech/Data/Nat.lagda.md'), '')],
    ['a removed module', false, (at) => rmSync(at('mech/Data/List.agda'))],
  ])('after %s is the same: %s', async (_, same, change) => {
    const { at, place } = machine({ 'mech/Data/List.agda': '' });
    const digest = async () => (await doctor({ ...place, mechanization: at('mech') })).mechanization.digest;
    const before = await digest();
    change(at);
    expect((await digest()) === before).toBe(same);
  });

  test.skipIf(!hasMechanization)('shows that the configured checkouts are v2.1 and v1.0', async () => {
    const toolchain = await findToolchain();
    expect([toolchain.mechanization.version, toolchain.abt.version, caveats(toolchain)]).toEqual([
      'v2.1',
      'v1.0',
      [],
    ]);
  });
});
