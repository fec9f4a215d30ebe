/** The three Agda libraries that a check stands on, and how each is recognized. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Place, PLACES } from './places.js';
import { digestOfSources, readSources, type Sources } from './sources.js';

export type LibraryName = 'stdlib' | 'mechanization' | 'abt';

interface Release {
  readonly title: string;
  /** For each version that castcert knows, `digestOfSources` of its include folder. */
  readonly digests: Readonly<Record<string, string>>;
  /** Modules that every version has. */
  readonly landmarks: readonly string[];
  readonly howToGet: string;
}

export const RELEASES: Readonly<Record<LibraryName, Release>> = {
  stdlib: {
    title: 'the standard library',
    digests: {
      '1.7.1': 'edecc35757fdfedefb3367c3ca2fa7762a532f530e4ae2cac905766e5f78adb2',
      '2.1': '466fc079b7889f5bfd1100578bca8bdcbe780b40087d54ad3196d9894429fddf',
    },
    landmarks: ['Data/Nat.agda', 'Relation/Nullary.agda'],
    howToGet:
      "Install Agda's standard library, version 1.7.1 for Agda 2.6.2.2 or 2.1 for Agda 2.6.4.3 (Debian 12 and 13 have it as agda-stdlib; elsewhere check out agda/agda-stdlib at the tag v1.7.1 or v2.1)",
  },
  mechanization: {
    title: 'the mechanization',
    digests: { 'v2.1': '0000ba141134ded22b6178fc3d556da4f9b61e8721241f6716ca2df1ed88d136' },
    landmarks: ['GTLC.agda', 'ParamCastCalculus.agda'],
    howToGet: 'Check out jsiek/gradual-typing-in-agda at the tag v2.1',
  },
  abt: {
    title: 'abstract-binding-trees',
    digests: { 'v1.0': '10362971999e4d3dcd34aae0aeeaf78dd0c12c7c745eb1223826f2f3ae7b5383' },
    landmarks: ['Syntax.agda', 'AbstractBindingTree.agda'],
    howToGet: 'Check out jsiek/abstract-binding-trees at the tag v1.0',
  },
};

export interface Library extends Place {
  /** The folder that holds its modules: `path`, or `src` in it. */
  readonly include: string;
  readonly digest: string;
  /** `null` when the sources are not those of a version we know. */
  readonly version: string | null;
  readonly sources: Sources;
}

/** Something that is not there, or not usable. */
export interface Missing {
  readonly problem: string;
  readonly remedy: string;
}

export const isMissing = (part: object): part is Missing => 'problem' in part;

export const howToName = (name: keyof typeof PLACES): string =>
  `name it with ${PLACES[name].flag}, ${PLACES[name].variable}, or "${name}" in a config file`;

export const howToGet = (name: LibraryName): string => `${RELEASES[name].howToGet}, and ${howToName(name)}.`;

/** The version in the `.agda-lib` file that the standard library has when it comes from its authors. */
function declaredVersion(include: string): string | null {
  const file = join(include, '..', 'standard-library.agda-lib');
  if (!existsSync(file)) return null;
  return /^name:\s*standard-library-([\d.]+)/m.exec(readFileSync(file, 'utf8'))?.[1] ?? null;
}

export function findLibrary(name: LibraryName, place: Place | undefined): Library | Missing {
  const release = RELEASES[name];
  const missing = (why: string): Missing => ({
    problem: `${release.title} ${why}`,
    remedy: howToGet(name),
  });
  if (place === undefined) return missing(name === 'stdlib' ? 'was not found' : 'is not configured');
  const at = `${place.path} (from ${place.from})`;
  try {
    readdirSync(place.path);
    const include = [place.path, join(place.path, 'src')].find((folder) =>
      release.landmarks.every((file) => existsSync(join(folder, file))),
    );
    if (include === undefined) return missing(`is not in ${at}: it lacks ${release.landmarks.join(' or ')}`);
    const sources = readSources(include);
    const digest = digestOfSources(sources);
    const declared = name === 'stdlib' ? declaredVersion(include) : null;
    return {
      ...place,
      include,
      digest,
      version: Object.keys(release.digests).find((known) => release.digests[known] === digest) ?? declared,
      sources,
    };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    return missing(`cannot be read at ${at}: ${existsSync(place.path) ? message : 'no such folder'}`);
  }
}

const SYSTEM_STDLIBS = [
  '/usr/share/agda-stdlib',
  '/usr/share/agda/lib/stdlib',
  '/usr/share/Agda-stdlib',
  '/usr/local/lib/agda',
  '/opt/homebrew/lib/agda',
];

/** The standard library where a system's package puts it. */
export function systemStdlib(): Place | undefined {
  const path = SYSTEM_STDLIBS.find(existsSync);
  return path === undefined ? undefined : { path, from: 'the usual place' };
}
