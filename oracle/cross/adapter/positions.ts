/**
 * From a position that an implementation blames to the label of a site. What a position points at differs between
 * implementations, and between the forms of one, so it is worked out for each form from small programs.
 */
import type { Span } from '../../../calculi/gtlc/source.js';
import type { TestProgram } from '../../generate/test-program.js';
import { type Answer, type Failure, isFailure } from '../reply.js';
import type { Adapter } from './keys.js';
import type { Position, Reading } from './reading.js';
import { type Probe, PROBED, probesOf } from './position-probes.js';
import type { Rendered, Site } from './render.js';

/** A position is that of the whole form that has the cast, or that of the operand that is cast, perhaps without its ascriptions. */
export type Role = 'form' | 'operand' | 'bare operand';
const ROLES: readonly Role[] = ['form', 'operand', 'bare operand'];

/** What was found for one form of the adapter. */
export interface Convention {
  readonly form: string;
  /** By the hole of the template that the cast is on. It is left out if no convention fits. */
  readonly roles?: Readonly<Record<string, Role>>;
  /** If none fits: a program that shows it, as it was sent, the positions that could be right, the reply, and a change to the adapter that would help. */
  readonly request?: string;
  readonly expected?: string;
  readonly got?: string;
  readonly advice?: string;
}

type Settings = Adapter['settings'];

interface Observation extends Probe {
  readonly position: Position;
}

/**
 * Whether `position` is that of `span`. If brackets are skipped, nested forms can share one. A position in the midst of
 * an expression's own text, such as at its operator or its parameter, stands for that expression.
 */
function pointsAt(
  { line, column, end }: Position,
  { text, sites, spans }: Rendered,
  settings: Settings,
): (span: Span) => boolean {
  const number = (written: string, origin: string): number =>
    Number(written) - Number(settings.get(origin) ?? 1);
  const lines = text.split('\n');
  const row =
    line === undefined
      ? text.slice(0, sites[0]?.form[0].start).split('\n').length - 1
      : number(line, 'first-line');
  if (lines[row] === undefined) return () => false;
  const offset = (written: string): number =>
    lines.slice(0, row).reduce((sum, { length }) => sum + length + 1, 0) + number(written, 'first-column');
  const skips = settings.get('brackets') === 'skipped';
  const forth = (at: number): number => {
    while (skips && /[(\s]/.test(text[at] ?? '')) at++;
    return at;
  };
  const back = (at: number): number => {
    while (skips && /[)\s]/.test(text[at - 1] ?? '')) at--;
    return at;
  };
  const [at, to] = [forth(offset(column)), end === undefined ? undefined : back(offset(end))];
  const isWord = /[^\s()]/.test(text[at] ?? '');
  const around = isWord ? spans.find((span) => span.start <= at && at < span.end) : undefined;
  const from = forth(around?.start ?? at);
  return (span) => forth(span.start) === from && (to === undefined || back(span.end) === to);
}

const usualRole = (settings: Settings): Role => (settings.get('position') ?? 'form') as Role;

/** One role for the whole form if there is one, and otherwise one for each hole. A setting of the adapter allows just one. */
function fitting(
  seen: readonly Observation[],
  holes: readonly string[],
  settings: Settings,
): Convention['roles'] {
  const allowed = ROLES.filter((role) => role.endsWith(settings.get('position') ?? ''));
  const roleOf = (some: readonly Observation[]): Role | undefined =>
    allowed.find((role) =>
      some.every(({ position, rendered, site }) => site[role].some(pointsAt(position, rendered, settings))),
    );
  const roles = holes.map((hole) => [
    hole,
    roleOf(seen) ?? roleOf(seen.filter(({ site }) => site.hole === hole)),
  ]);
  return roles.every(([, role]) => role !== undefined) ? Object.fromEntries(roles) : undefined;
}

/** The fewest changes to the settings under which a convention would fit, in words. */
function adviceFor(
  seen: readonly Observation[],
  holes: readonly string[],
  settings: Settings,
): string | undefined {
  const other = (key: string, usual: string, unusual: string): readonly [string, string] =>
    [key, settings.get(key) === unusual ? usual : unusual] as const;
  const changes: (readonly [key: string, value?: string])[] = [
    other('first-column', '1', '0'),
    other('brackets', 'counted', 'skipped'),
    other('first-line', '1', '0'),
    ...(settings.has('position') ? [['position'] as const] : []),
  ];
  const subsets = changes.reduce<(typeof changes)[]>(
    (all, change) => [...all, ...all.map((some) => [...some, change])],
    [[]],
  );
  const enough = subsets
    .toSorted((a, b) => a.length - b.length)
    .find((some) => {
      const changed = new Map(settings);
      for (const [key, value] of some) {
        if (value === undefined) changed.delete(key);
        else changed.set(key, value);
      }
      return fitting(seen, holes, changed) !== undefined;
    });
  return enough
    ?.map(([key, value]) => (value === undefined ? `no setting for ${key}` : `${key} = ${value}`))
    .join(' and ');
}

const positionText = ({ line, column, end }: Position): string =>
  `${line === undefined ? '' : `line ${line}, `}column ${column}${end === undefined ? '' : ` to ${end}`}`;

/** Where the form and the operand of a probe start, as the implementation counts. */
function startsText({ rendered, site }: Probe, settings: Settings): string {
  const counted = (index: number, origin: string): string =>
    String(index + Number(settings.get(origin) ?? 1));
  const starts = [...site.form, ...site.operand].map(({ start }) => {
    const before = rendered.text.slice(0, start).split('\n');
    const [line, column] = [before.length - 1, (before.at(-1) as string).length];
    return positionText({ line: counted(line, 'first-line'), column: counted(column, 'first-column') });
  });
  return [...new Set(starts)].join(' or ');
}

export class Positions {
  /** In the order in which they were needed. */
  readonly conventions: Convention[] = [];
  /** The replies to the small programs that could not be used. */
  readonly failures: (readonly [TestProgram, Failure])[] = [];
  private readonly known = new Map<string, Promise<Convention>>();
  /** One form is probed at a time, so that no more processes run than were asked for. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly adapter: Adapter,
    private readonly ask: (rendered: Rendered) => Promise<Reading | Failure>,
  ) {}

  /** The sites at `position`, and those of the forms for which no convention fits. */
  async labelsAt(
    position: Position,
    rendered: Rendered,
  ): Promise<Pick<Answer, 'label' | 'labels' | 'unnamed'>> {
    const { settings } = this.adapter;
    const isAt = pointsAt(position, rendered, settings);
    const [labels, unnamed] = [new Set<string>(), new Set<string>()];
    for (const site of rendered.sites) {
      const { roles } = await this.conventionOf(site.name);
      if (site[roles?.[site.hole] ?? usualRole(settings)].some(isAt)) labels.add(site.label);
      if (roles === undefined) unnamed.add(site.label);
    }
    const [label = `no site, at ${positionText(position)}`] = labels;
    return { label, labels: [...labels], ...(unnamed.size > 0 && { unnamed: [...unnamed] }) };
  }

  private conventionOf(form: Site['name']): Promise<Convention> {
    const found = this.known.get(form) ?? (this.queue = this.queue.then(() => this.workedOut(form)));
    this.known.set(form, found as Promise<Convention>);
    return found as Promise<Convention>;
  }

  /** A hole for which no position came follows the others. It is for the comparison to say why none came. */
  private async workedOut(form: string): Promise<Convention> {
    const { settings } = this.adapter;
    const [seen, holes] = [[] as Observation[], Object.keys(PROBED[form] ?? {})];
    for (const probe of probesOf(form, this.adapter)) {
      const reading = await this.ask(probe.rendered);
      if (isFailure(reading)) this.failures.push([probe.program, reading]);
      else if (reading.position !== undefined) seen.push({ ...probe, position: reading.position });
    }
    const roles = fitting(seen, holes, settings);
    const misfit = seen.find((_, at) => fitting(seen.slice(0, at + 1), holes, settings) === undefined);
    const convention: Convention =
      misfit === undefined
        ? { form, roles }
        : {
            form,
            request: misfit.rendered.text.trim(),
            expected: startsText(misfit, settings),
            got: positionText(misfit.position),
            advice: adviceFor(seen, holes, settings),
          };
    if (seen.length > 0) this.conventions.push(convention);
    return convention;
  }
}
