/** Putting paths into the shell line of an adapter. A path stays text, however its hole is quoted. */
import { isPlainWord } from '../shell-words.js';

const HOLE = /^\{(file|here)\}/;

/** Quoted text after one of these is a program for another shell or interpreter, which will parse it again. */
const BEFORE_CODE = /(?:^|\s)(?:-[a-z]*[ce]|--eval|eval)\s+$/;

export type Paths = Readonly<Record<'file' | 'here', string>>;

export interface CommandLine {
  readonly command: string;
  readonly env: Readonly<Record<string, string>>;
}

/**
 * A path with special characters goes in an environment variable, which the shell expands and does not parse. That
 * cannot protect it inside code for another interpreter, so there `alias` gives a plain path to the same place.
 */
export function commandLine(template: string, paths: Paths, alias: (path: string) => string): CommandLine {
  const env: Record<string, string> = {};
  /** The quotes and substitutions that are open, innermost last. */
  const open: { readonly closer: string; readonly isCode: boolean }[] = [];
  let command = '';
  for (let at = 0, taken: string; at < template.length; at += taken.length) {
    const [rest, inside] = [template.slice(at), open.at(-1)?.closer];
    const hole = template[at - 1] === '$' ? null : HOLE.exec(rest);
    taken =
      hole?.[0] ?? (inside !== "'" && /^(?:\\[^{]|\$\()/.test(rest) ? rest.slice(0, 2) : rest.charAt(0));
    if (hole !== null) {
      const name = hole[1] as keyof Paths;
      const [path, variable] = [paths[name], `CASTCERT_${name.toUpperCase()}`];
      if (isPlainWord(path)) command += path;
      else if (open.some(({ isCode }) => isCode)) command += alias(path);
      else {
        env[variable] = path;
        const close = inside === '"' || inside === "'" ? inside : '';
        command += `${close}"$${variable}"${close}`;
      }
      continue;
    }
    const isQuoted = inside === '"' || inside === "'";
    const closer =
      inside === "'"
        ? undefined
        : { '$(': ')', '`': '`', ...(!isQuoted && { '(': ')', '"': '"', "'": "'" }) }[taken];
    if (taken === inside) open.pop();
    else if (closer !== undefined) open.push({ closer, isCode: BEFORE_CODE.test(template.slice(0, at)) });
    command += taken;
  }
  return { command, env };
}
