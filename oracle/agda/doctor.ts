/** Is all there that Agda needs to check a trace? */
import { existsSync } from 'node:fs';
import { isMissing, type Missing } from '../../agda-export/setup/libraries.js';
import {
  configFiles,
  namedConfig,
  namedPlaces,
  type Place,
  readConfig,
  type SetupOptions,
  userConfig,
} from '../../agda-export/setup/places.js';
import { cacheTrouble } from '../../agda-export/setup/workspace.js';
import {
  caveats,
  type PartName,
  PARTS,
  survey,
  type Survey,
  unsupported,
} from '../../agda-export/setup/toolchain.js';
import { incomplete } from '../../certificates/fault.js';
import { PASS, withVerdict } from '../../runs/verdict.js';
import { writeWhole } from '../../io/output.js';

export interface DoctorOptions extends SetupOptions {
  /** Records the places that were named and found in `config`, or else in the user's config file. */
  readonly save?: boolean;
}

export interface FoundPart {
  readonly path: string;
  /** The flag, variable or config file that named it. */
  readonly from: string;
  /** `null` when the sources are not those of a known version. */
  readonly version: string | null;
  /** A library's sources, by SHA-256. */
  readonly digest?: string;
}

export type DoctorReport = { readonly [name in PartName]: FoundPart | Missing } & {
  /** `accepted` when every part is there, and none is unsupported. */
  readonly verdict: 'accepted' | 'incomplete';
  readonly cache: Place | Missing;
  /** Agda or its standard library, if it is there in a version that castcert does not support. */
  readonly unsupported: readonly Missing[];
  /** The config files that were read, strongest first. */
  readonly config: readonly string[];
  /** Each part that is there, but not in the version that castcert is made for. */
  readonly warnings: readonly string[];
  readonly saved?: string;
};

function reported(part: Survey[PartName]): FoundPart | Missing {
  if (isMissing(part)) return part;
  const { path, from, version } = part;
  return { path, from, version, ...('digest' in part && { digest: part.digest }) };
}

/** A malformed config file throws a `FaultError`, and one that cannot be read or written an `AccessError`. */
export async function doctor(options: DoctorOptions = {}): Promise<DoctorReport> {
  // The file to save to need not be there yet.
  const config = configFiles(options).filter((file) => !options.save || existsSync(file));
  const places = await namedPlaces(options, config);
  const found = await survey(places, options.env);
  const parts = {
    agda: reported(found.agda),
    stdlib: reported(found.stdlib),
    mechanization: reported(found.mechanization),
    abt: reported(found.abt),
    cache: cacheTrouble(found.cache.path) ?? found.cache,
  };
  const [problem] = [...Object.values(parts).filter(isMissing), ...unsupported(found)];
  const facts = { ...parts, config, unsupported: unsupported(found), warnings: caveats(found) };
  const report = withVerdict(
    facts,
    problem === undefined ? PASS : incomplete(problem.problem),
  ) as DoctorReport;
  if (!options.save) return report;

  const saved = namedConfig(options) ?? userConfig(options.env ?? process.env);
  const paths = existsSync(saved) ? { ...(await readConfig(saved)) } : {};
  for (const name of [...PARTS, 'cache'] as const) {
    const place = places[name];
    if (place !== undefined && place.from !== saved && !isMissing(parts[name])) paths[name] = place.path;
  }
  writeWhole(saved, `${JSON.stringify(paths, null, 2)}\n`);
  return { ...report, saved };
}
