/** Finds Agda and the libraries, and says what was found. */
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { FaultError, incomplete } from '../../certificates/fault.js';
import { runChild } from '../../io/child.js';
import {
  findLibrary,
  howToGet,
  howToName,
  isMissing,
  type Library,
  type Missing,
  RELEASES,
  systemStdlib,
} from './libraries.js';
import {
  type Environment,
  configFiles,
  namedPlaces,
  type Place,
  type Places,
  type SetupOptions,
  userCache,
} from './places.js';

/**
 * Each version of Agda that castcert supports, with its standard library. `flags` are those that the library's interface
 * files were built with: without them, Agda would build the whole library again, in place.
 */
const SUPPORTED = [
  { agda: '2.6.2.2', stdlib: '1.7.1', flags: [] },
  { agda: '2.6.4.3', stdlib: '2.1', flags: ['--warning=noUnsupportedIndexedMatch'] },
] as const;

const AGDA_VERSIONS = SUPPORTED.map(({ agda }) => agda);
const HOW_TO_GET_AGDA = `Install Agda ${AGDA_VERSIONS.join(' or ')} (Debian 12 and 13 have it as agda-bin; for other systems see docs/agda.md), and put it on the PATH or ${howToName('agda')}.`;
const VERSION_BOUNDS = { milliseconds: 10_000, longest: 100_000 };

export interface Executable extends Place {
  readonly version: string;
}

export interface Toolchain {
  readonly agda: Executable;
  readonly stdlib: Library;
  readonly mechanization: Library;
  readonly abt: Library;
  readonly cache: Place;
}

export const PARTS = ['agda', 'stdlib', 'mechanization', 'abt'] as const;
export type PartName = (typeof PARTS)[number];

/** A toolchain with any of its parts missing. */
export type Survey = { readonly [name in PartName]: Toolchain[name] | Missing } & { readonly cache: Place };

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

async function findAgda(place: Place, env: Environment): Promise<Executable | Missing> {
  const missing = (why: string): Missing => ({
    problem: `Agda ${why}`,
    remedy: HOW_TO_GET_AGDA,
  });
  const bare = place.path === basename(place.path);
  const folders = bare ? (env['PATH'] ?? '').split(delimiter).filter(Boolean) : ['.'];
  const path = folders
    .flatMap((folder) => [resolve(folder, place.path), resolve(folder, `${place.path}.exe`)])
    .find(isExecutable);
  if (path === undefined)
    return missing(
      bare
        ? `was not found: no ${place.path} on the PATH`
        : `is not at ${place.path} (from ${place.from}): no executable file is there`,
    );
  const { late, started, code, output } = await runChild(
    { command: path, args: ['--version'] },
    VERSION_BOUNDS,
  );
  if (late || !started) return missing(`at ${path} did not answer --version`);
  const version = /^Agda version ([\w.-]+)/.exec(output.toString())?.[1];
  if (code !== 0 || version === undefined) return missing(`is not at ${path}: its --version is not Agda's`);
  return { path, from: place.from, version };
}

/** Looks for every part, where it is named or else where it usually is. */
export async function survey(places: Places, env: Environment = process.env): Promise<Survey> {
  return {
    agda: await findAgda(places.agda ?? { path: 'agda', from: 'the PATH' }, env),
    stdlib: findLibrary('stdlib', places.stdlib ?? systemStdlib()),
    mechanization: findLibrary('mechanization', places.mechanization),
    abt: findLibrary('abt', places.abt),
    cache: places.cache ?? { path: userCache(env), from: 'the usual place' },
  };
}

/** The whole toolchain. Throws a `FaultError` that is `incomplete` and names all that is missing. */
export async function findToolchain(options: SetupOptions = {}): Promise<Toolchain> {
  const found = await survey(await namedPlaces(options, configFiles(options)), options.env);
  const problems = PARTS.map((name) => found[name]).filter(isMissing);
  if (problems.length === 0) return found as Toolchain;
  throw new FaultError(
    incomplete(`${problems.map(({ problem }) => problem).join('; ')} (see castcert doctor)`),
  );
}

const supportFor = (agda: Survey['agda']): (typeof SUPPORTED)[number] | undefined =>
  SUPPORTED.find((pair) => !isMissing(agda) && pair.agda === agda.version);

export const flagsFor = (agda: Executable): readonly string[] => supportFor(agda)?.flags ?? [];

/** Agda and its standard library, where they are there in a version that castcert does not support. */
export function unsupported({ agda, stdlib }: Survey): Missing[] {
  const pair = supportFor(agda);
  const libraries = (pair === undefined ? SUPPORTED : [pair]).map(({ stdlib }) => stdlib);
  const wanted = [
    ['Agda', agda, AGDA_VERSIONS, '', HOW_TO_GET_AGDA],
    [RELEASES.stdlib.title, stdlib, libraries, pair ? ` with Agda ${pair.agda}` : '', howToGet('stdlib')],
  ] as const;
  return wanted.flatMap(([title, part, versions, condition, remedy]) => {
    if (isMissing(part) || versions.some((version) => version === part.version)) return [];
    const found = part.version === null ? 'of an unknown version' : `version ${part.version}`;
    const problem = `${title} at ${part.path} is ${found}, and castcert supports only ${versions.join(' and ')}${condition}`;
    return { problem, remedy };
  });
}

/** What every verdict must say: each part that is not the one that castcert is made for. */
export const caveats = (found: Survey): string[] => [
  ...unsupported(found).map(({ problem }) => problem),
  ...(['stdlib', 'mechanization', 'abt'] as const).flatMap((name) => {
    const [part, { title, digests }] = [found[name], RELEASES[name]];
    if (isMissing(part) || Object.values(digests).includes(part.digest)) return [];
    if (name === 'stdlib' && !Object.hasOwn(digests, part.version ?? '')) return [];
    const known = name === 'stdlib' ? `Debian's ${part.version}` : Object.keys(digests).join(' or ');
    return `${title} at ${part.path} is not ${known} (its sources have the digest ${part.digest.slice(0, 12)})`;
  }),
];
