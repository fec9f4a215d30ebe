/**
 * The folder in which the Agda processes of one session work, and the cache of interface files that sessions share.
 *
 * Agda writes an interface beside its source, in place. So it gets private copies of both, and a finished
 * interface enters the cache by a rename. No lock is needed, and a build that is cut short spoils nothing.
 */
import { randomUUID } from 'node:crypto';
import {
  accessSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { howToName, type Missing } from './libraries.js';
import { digestOf, SOURCE_SUFFIX, type Sources } from './sources.js';

export interface WorkspaceContents {
  /** The cache's folder. */
  readonly cache: string;
  /** Names all that an interface depends on besides `libraries`: Agda and its standard library. */
  readonly stamp: string;
  /** Each becomes an include folder, so that Agda refuses a module that two of them define. */
  readonly libraries: Readonly<Record<string, Sources>>;
}

interface Module {
  readonly file: string;
  readonly text: string;
  /** The modules that it imports. */
  readonly imports: readonly string[];
  /** Those, and any that a comment seems to import. An interface's key errs on this side. */
  readonly mentions: readonly string[];
}

const MODULE_NAME = /^[A-Za-z][A-Za-z0-9-]*(\.[A-Za-z][A-Za-z0-9-]*)*$/;

const mentionsOf = (text: string): string[] =>
  [...text.matchAll(/\bimport\s+([^\s;(){}]+)/g)].map(([, name]) => name as string);

const importsOf = (text: string): string[] => mentionsOf(text.replace(/--.*|\{-[^]*?-\}/g, ' '));

/** Some modules, and all that they lead to. */
function closure(
  roots: readonly string[],
  modules: ReadonlyMap<string, Module>,
  by: 'imports' | 'mentions',
): [string, Module][] {
  const names = new Set(roots);
  for (const name of names) for (const next of modules.get(name)?.[by] ?? []) names.add(next);
  return [...names].flatMap((name) => (modules.has(name) ? [[name, modules.get(name) as Module]] : []));
}

function put(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** Why nothing could be kept in `cache`, if so. It need not be there yet. */
export function cacheTrouble(cache: string): Missing | undefined {
  let folder = cache;
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  const remedy = `Choose another folder, and ${howToName('cache')}.`;
  try {
    accessSync(folder, constants.W_OK);
  } catch {
    return { problem: `the cache ${cache} cannot be written`, remedy };
  }
  if (statSync(folder).isDirectory()) return undefined;
  return { problem: `the cache ${cache} cannot be made: ${folder} is a file`, remedy };
}

export class Workspace {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'castcert-agda-')));
  readonly includes: string[] = [join(this.root, 'export')];
  /** For each library module, its interface here and in the cache. */
  private readonly interfaces = new Map<string, { readonly own: string; readonly cached: string }>();
  private readonly modules = new Map<string, Module>();
  /** The library modules whose interfaces are here. */
  private readonly built = new Set<string>();
  private building: Promise<unknown> = Promise.resolve();
  /** The name of each module given to `write`, by its file. */
  private readonly written = new Map<string, string>();

  /** Copies in the sources, and every interface that the cache has for them. */
  fill({ cache, stamp, libraries }: WorkspaceContents): void {
    const { modules } = this;
    for (const [folder, sources] of Object.entries(libraries)) {
      this.includes.push(join(this.root, folder));
      for (const [path, text] of sources) {
        const file = join(this.root, folder, path);
        put(file, text);
        modules.set(path.replace(SOURCE_SUFFIX, '').replaceAll('/', '.'), {
          file,
          text,
          imports: importsOf(text),
          mentions: mentionsOf(text),
        });
      }
    }
    for (const folder of this.includes) mkdirSync(folder, { recursive: true });
    for (const [name, { file }] of modules) {
      const key = digestOf([
        stamp,
        ...closure([name], modules, 'mentions').map(([, { text }]) => text),
      ]).slice(0, 32);
      const own = file.replace(SOURCE_SUFFIX, '.agdai');
      const cached = join(cache, 'interfaces', `${name}-${key}.agdai`);
      this.interfaces.set(name, { own, cached });
      if (!existsSync(cached)) continue;
      copyFileSync(cached, own);
      this.built.add(name);
    }
  }

  /**
   * Runs the `load` of a module with this text, and tells it which library modules it will have to build. Loads that
   * have any go one at a time, so that no two processes write one interface.
   */
  alone<T>(text: string, load: (unbuilt: Set<string>) => Promise<T>): Promise<T> {
    const needed = closure(importsOf(text), this.modules, 'imports').map(([name]) => name);
    const unbuilt = (): Set<string> => new Set(needed.filter((name) => !this.built.has(name)));
    if (unbuilt().size === 0) return load(unbuilt());
    const turn = this.building.then(() => (unbuilt().size === 0 ? undefined : load(unbuilt())));
    this.building = turn.catch(() => undefined);
    return turn.then((result) => result ?? load(unbuilt()));
  }

  /** Writes a module to be checked, and gives its file. */
  write(name: string, text: string): string {
    if (!MODULE_NAME.test(name)) throw new RangeError(`not a module name: ${JSON.stringify(name)}`);
    const file = `${join(this.root, 'export', ...name.split('.'))}.agda`;
    put(file, text);
    this.written.set(file, name);
    return file;
  }

  /** The module that `write` put in `file`, if it did. */
  moduleAt(file: string): string | undefined {
    return this.written.get(file);
  }

  /** Keeps the interface of a library module that Agda has finished. Any other module is passed over. */
  publish(name: string): void {
    const paths = this.interfaces.get(name);
    if (paths === undefined || !existsSync(paths.own)) return;
    this.built.add(name);
    const draft = `${paths.cached}.${randomUUID()}.tmp`;
    mkdirSync(dirname(draft), { recursive: true });
    try {
      copyFileSync(paths.own, draft);
      renameSync(draft, paths.cached);
    } finally {
      rmSync(draft, { force: true });
    }
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }
}
