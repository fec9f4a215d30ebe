/** Where the user says things are: by flag, by environment variable, or in a config file. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { decodeJson, objectOf, satisfying } from '../../certificates/decoding.js';
import { FaultError, faultOf, incomplete } from '../../certificates/fault.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { readText } from '../../io/input.js';

/** As `process.env`, but a user of our types need not have Node's. */
export type Environment = Readonly<Record<string, string | undefined>>;

export const PLACES = {
  agda: { flag: '--agda-bin', variable: 'CASTCERT_AGDA', what: 'the Agda executable' },
  stdlib: { flag: '--stdlib', variable: 'CASTCERT_STDLIB', what: "Agda's standard library" },
  mechanization: {
    flag: '--mechanization',
    variable: 'CASTCERT_MECHANIZATION',
    what: 'a checkout of gradual-typing-in-agda',
  },
  abt: { flag: '--abt', variable: 'CASTCERT_ABT', what: 'a checkout of abstract-binding-trees' },
  cache: { flag: '--cache', variable: 'CASTCERT_CACHE', what: "the folder for Agda's interface files" },
} as const;

export type PlaceName = keyof typeof PLACES;
export const PLACE_NAMES = Object.keys(PLACES) as readonly PlaceName[];
export type Paths = { readonly [name in PlaceName]?: string };

export interface SetupOptions extends Paths {
  /** The only config file to read. */
  readonly config?: string;
  /** In place of `process.env` and `process.cwd()`. */
  readonly env?: Environment;
  readonly cwd?: string;
}

export interface Place {
  readonly path: string;
  /** The flag, variable or config file that gave it. */
  readonly from: string;
}

export type Places = { [name in PlaceName]?: Place };

const CONFIG_NAME = 'castcert.config.json';

const home = (env: Environment): string => env['HOME'] || homedir();

/** Our folder under an XDG base directory. The specification says to ignore a relative one. */
function xdg(env: Environment, variable: string, usual: string): string {
  const base = env[variable];
  return join(base !== undefined && isAbsolute(base) ? base : join(home(env), usual), 'castcert');
}

export const userConfig = (env: Environment): string =>
  join(xdg(env, 'XDG_CONFIG_HOME', '.config'), 'config.json');

export const userCache = (env: Environment): string => xdg(env, 'XDG_CACHE_HOME', '.cache');

/** The config file that was asked for by name, if any. */
export function namedConfig({ config, env = process.env, cwd = '.' }: SetupOptions): string | undefined {
  const named = config ?? env['CASTCERT_CONFIG'];
  return named ? resolve(cwd, named) : undefined;
}

/** The config files that apply, strongest first. */
export function configFiles(options: SetupOptions): string[] {
  const named = namedConfig(options);
  if (named !== undefined) return [named];
  let folder = resolve(options.cwd ?? '.');
  while (!existsSync(join(folder, CONFIG_NAME)) && folder !== dirname(folder)) folder = dirname(folder);
  return [join(folder, CONFIG_NAME), userConfig(options.env ?? process.env)].filter(existsSync);
}

const Path = satisfying<string>('a path', (input) => typeof input === 'string' && /^[^\0]+$/.test(input));
const Config = objectOf({}, Object.fromEntries(PLACE_NAMES.map((name) => [name, Path])));

/** The paths in a config file, as written. A malformed file throws a `FaultError`, and an unreadable one an `AccessError`. */
export async function readConfig(file: string): Promise<Paths> {
  const malformed = (why: string): FaultError => new FaultError(incomplete(`config file ${file}: ${why}`));
  let text = '';
  try {
    text = await readText(file, DEFAULT_LIMITS, 'lineLength');
    return decodeJson(Config, text, DEFAULT_LIMITS);
  } catch (error) {
    const { message, column } = faultOf(error);
    const line = column === undefined ? '' : `line ${text.slice(0, column - 1).split('\n').length}: `;
    if (text.trim() === '' && message.startsWith('not JSON')) throw malformed('it is empty');
    const hint =
      message === 'not JSON' ? ', which has no comments, trailing commas or single \\ in a path' : '';
    throw malformed(line + message + hint);
  }
}

/** Each place from the first source that names it. A relative path in a config file starts at that file. */
export async function namedPlaces(options: SetupOptions, files: readonly string[]): Promise<Places> {
  const { env = process.env, cwd = '.' } = options;
  const configs = await Promise.all(files.map(async (file) => ({ file, paths: await readConfig(file) })));
  const places: Places = {};
  for (const name of PLACE_NAMES) {
    const { flag, variable } = PLACES[name];
    const said = [
      { path: options[name], from: flag, base: cwd },
      { path: env[variable], from: variable, base: cwd },
      ...configs.map(({ file, paths }) => ({ path: paths[name], from: file, base: dirname(file) })),
    ].find(({ path }) => path);
    if (said?.path === undefined) continue;
    const path = said.path.replace(/^~(?=$|[/\\])/, () => home(env));
    const onPath = name === 'agda' && path === basename(path);
    places[name] = { path: onPath ? path : resolve(said.base, path), from: said.from };
  }
  return places;
}
