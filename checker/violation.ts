/**
 * Every reason for which the checker refuses, with its fields and its message, grouped by the `code` of its `Fault`.
 * The tagged union `Violation` is derived from this table. A field named `index` or `earlier` is a place in a table.
 */
import type { Eq } from 'fp-ts/lib/Eq.js';
import type { Fault } from '../certificates/fault.js';
import { DEFAULT_LIMITS, type LimitName, pastLimit } from '../certificates/limits.js';
import { quoted, showLabel } from '../certificates/notation.js';
import { FAULTY_RECORD } from '../certificates/record.js';

type Texts<Key extends string> = Readonly<Record<Key, string>>;
type Counts<Key extends string> = Readonly<Record<Key, number>>;
type Entry = Texts<'table'> & Counts<'index'>;
type Miscount = Counts<'claimed' | 'found'>;
type Difference = Texts<'left' | 'right'> & Counts<'node'>;
type Answer = Texts<'call' | 'answer'>;

const label = (v: Texts<'label'>): string => showLabel(v.label.slice(0, 200));
const illTyped = (v: Texts<'label'>): string =>
  `the program is ill typed at ${quoted(v.label.slice(0, 200))}`;
const difference = (v: Difference): string => `at node ${v.node}, ${v.left} stands against ${v.right}`;
const gave = (v: Answer): string => `the calculus file's ${v.call} gives ${v.answer}`;
const syntax = (v: Texts<'place'>): string => `the program's text does not parse: at ${v.place}`;

// prettier-ignore
const REJECTED = {
  'malformed-line': {
    'key-missing': (v: Texts<'key'>) => `the key "${v.key}" is missing`,
    'key-misplaced': (v: Texts<'key'>) => `the key "${v.key}" does not belong on this line`,
    'not-natural': (v: Texts<'key'>) => `"${v.key}" is not a natural number`,
  },
  'cut-off': { 'no-line': 'the trace is empty', 'no-last-line': 'the trace is cut off: its last line is missing' },
  'misplaced-line': {
    'no-header': 'the first line is not a header',
    'second-header': 'the trace has a second header',
    'after-last-line': 'a line follows the last line of the trace',
    'out-of-place': (v: Texts<'expected'>) => `this line is out of place: expected ${v.expected}`,
    'step-number': (v: Counts<'due'>) => `step ${v.due} should come here`,
    'two-steps-of-more': 'a round has two steps of the more precise program',
  },
  'wrong-header': {
    'other-format': 'the header is not that of this format',
    'record-key': (v: Texts<'calculus' | 'is'>) =>
      `${v.calculus} ${v.is} built in, and the header has the key "record" just when its calculus is not`,
    'no-such-variant': (v: Texts<'calculus' | 'variant'>) => `${v.calculus} does not run in the variant ${v.variant}`,
    'no-precision': (v: Texts<'calculus' | 'variant'>) =>
      `${v.calculus} in ${v.variant} has no precision relation, and so no paired traces`,
  },
  'unmet-demand': {
    'other-header': (v: Texts<'key' | 'found' | 'wanted'>) => `the trace has the ${v.key} ${v.found}, but ${v.wanted} is demanded`,
    'no-program': (v: Texts<'kind'>) => `a program is demanded, but a ${v.kind} trace is not the run of one program`,
    'no-pair': (v: Texts<'kind'>) => `two programs are demanded, but a ${v.kind} trace is not a paired one`,
    'other-program': (v: Difference) => `the trace is not of the program demanded: ${difference(v)}`,
  },
  'wrong-table': {
    'entry-undefined': (v: Entry) => `${v.table} ${v.index} is referred to, but is not defined by then`,
    'entry-repeated': (v: Entry & Counts<'earlier'>) => `${v.table} ${v.index} repeats ${v.table} ${v.earlier}`,
    'entry-unused': (v: Entry) => `${v.table} ${v.index} is written, but is not used`,
    'opened-leaf': (v: Entry) => `${v.table} ${v.index} is opened, but has no ${v.table === 'term' ? 'parts' : 'premises'}`,
    'opened-twice': 'an entry is opened twice',
  },
  'ill-formed-cast': {
    'no-such-cast': (v: Texts<'cast'>) => `the calculus has no cast ${v.cast}`,
    'other-casts': (v: Texts<'kind'>) => `the calculus has no casts of the kind ${v.kind}: only a calculus file has declared casts, and it has no others`,
    'no-such-constructor': (v: Texts<'name'>) => `the calculus file has no cast ${v.name} with these fields`,
    'other-declaration': (v: Texts<'cast'>) => `the entry does not have the types, notation and fields of the calculus file's ${v.cast}`,
    'partial-cast': (v: Texts<'cast'>) => `${v.cast} is only a part of a cast, and cannot stand on a term`,
    'broken-sequence': 'in a sequence of casts, the second does not start where the first ends',
  },
  [FAULTY_RECORD]: {
    'record-threw': (v: { fault: Fault }) => v.fault.message,
    'answer-type': (v: Answer & Texts<'end' | 'due'>) => `${gave(v)}, whose ${v.end} is not ${v.due}`,
    'answer-partial': (v: Answer) => `${gave(v)}, which is only a part of a cast`,
    'answer-empty': (v: Texts<'call' | 'found' | 'due'>) => `the calculus file's ${v.call} gives a value of type ${v.found}, not ${v.due}`,
    'answer-action': (v: Texts<'call' | 'does' | 'needs'>) => `the calculus file's ${v.call} gives ${v.does}, which needs ${v.needs}`,
    'answer-number': (v: Texts<'call'>) => `the calculus file's ${v.call} is not a natural number`,
    'cross-types': (v: Texts<'call'>) => `the calculus file's ${v.call} holds, but the cast is not between two function, pair or sum types`,
    'inert-types': (v: Texts<'call'>) => `the calculus file's ${v.call} holds, but the cast is neither cross nor to ? from another type`,
  },
  'wrong-program': {
    'too-few-nodes': 'the nodes of the program end before it is whole',
    'too-many-nodes': 'the program has nodes after its end',
    'unbound-name': (v: Texts<'name'>) => `the program's variable ${quoted(v.name.slice(0, 200))} is not bound`,
    'partial-primitive': 'a program has no partly applied primitive',
    inconsistent: (v: Texts<'label' | 'left' | 'right'>) => `${illTyped(v)}: ${v.left} is not consistent with ${v.right}`,
    unmatched: (v: Texts<'label' | 'type' | 'wanted'>) => `${illTyped(v)}: ${v.type} is not a ${v.wanted} type`,
    'node-type': (v: Texts<'kind' | 'claimed' | 'found'>) =>
      `a ${v.kind} node of the program claims the type ${v.claimed}, but has ${v.found}`,
  },
  'wrong-text': {
    'no-token': (v: Texts<'place' | 'start'>) => `${syntax(v)}, no token starts with ${quoted(v.start)}`,
    'label-not-json': (v: Texts<'place'>) => `${syntax(v)}, the label is not a JSON string`,
    'other-token': (v: Texts<'place' | 'expected'>) => `${syntax(v)}, expected ${v.expected}`,
    'other-text': (v: Difference) => `the program's text is not its nodes: ${difference(v)}`,
  },
  'ill-typed-term': {
    'no-such-term': (v: Texts<'kind'>) => `this variant has no term ${v.kind}`,
    'no-label': 'blame has a label in every built-in calculus',
    'variable-index': 'the index of a variable is not a natural number',
    'free-variable': 'the first term has a free variable',
    'binder-type': 'a variable does not have the type of its binder',
    'two-types': 'a variable is used at two types',
    'own-type': (v: Texts<'form'>) => `a ${v.form} is ill typed`,
    'function-type': 'a term that is applied does not have a function type',
    'argument-type': 'an argument does not have the type of the parameter',
    'condition-type': 'a condition does not have type Bool',
    'if-branch-types': 'the branches of an if have different types',
    'projected-type': 'a term under fst or snd does not have a pair type',
    'subject-type': 'the subject of a case does not have a sum type',
    'branch-parameter': (v: Texts<'side'>) => `the ${v.side} branch does not take the ${v.side} side`,
    'case-branch-types': 'the branches of a case have different types',
    'source-type': 'a term does not have the source type of its cast',
    'result-type': 'the result does not have the type of the redex',
  },
  'wrong-frame': {
    'past-root': 'the position moves up past the root',
    'frame-misfit': (v: Texts<'frame' | 'kind'>) => `the frame ${v.frame} does not fit the term there, which is ${v.kind}`,
    'function-first': 'the frame app-right needs a function that is a value',
    'left-part-first': 'the frame pair-right needs a first part that is a value',
    'cast-frames': 'in SC a cast frame does not stand directly under a cast frame',
  },
  'unmet-premise': {
    'no-such-rule': 'this variant has no such rule',
    'other-redex': (v: Texts<'wanted'>) => `the redex is not ${v.wanted}`,
    'not-lambda': 'the function is not a lambda',
    'not-primitive': 'the function is not a primitive',
    'not-value': (v: Texts<'part'>) => `${v.part} is not a value`,
    'not-constant': (v: Texts<'part'>) => `${v.part} is not a constant`,
    'other-condition': 'the condition is the other constant',
    'not-pair': 'the term under the projection is not a pair',
    'other-injection': 'the subject is not the injection that the rule names',
    'not-ready': 'the term under the cast is not a value (in SC, a simple one)',
    'not-active': 'the cast is not active',
    'not-inert': 'the cast is not inert',
    'not-cross': 'the cast is not a cross cast',
    'not-under-cast': 'the term that is used is not under a cast (in CC′, a wrapped one)',
    'under-cast': 'in SC this rule does not fire directly under a cast',
    'not-blame': (v: Texts<'part'>) => `${v.part} is not blame`,
    'blame-in-cast': 'in SC blame leaves a cast by xi-cast-blame',
  },
  'wrong-evidence': {
    'evidence-extra': (v: Texts<'key'>) => `the evidence has the key "${v.key}", which this rule does not call for`,
    'evidence-lacking': (v: Texts<'key'>) => `the evidence lacks the key "${v.key}"`,
    'other-evidence': (v: Texts<'key'>) => `the evidence is wrong in "${v.key}"`,
  },
  'wrong-term': {
    'other-first-term': 'the first term is not the compilation of the program',
    'other-result': 'the result is not the one that the rule gives',
  },
  'wrong-safety': {
    'listed-twice': 'a safe label is listed twice',
    'listed-unsafe': (v: Texts<'label'>) => `${label(v)} is listed as safe, but is not a safe label of the program`,
    'unlisted-safe': (v: Texts<'label'>) => `the label ${label(v)} is safe, but is not listed`,
    'safety-lost': (v: Texts<'label'>) => `the result is not safe for the safe label ${label(v)}`,
  },
  'wrong-space': {
    'not-size-ok': 'the term is not Size-OK: too many casts are adjacent',
    'other-measure': (v: Texts<'key'> & Miscount) => `the space witness has ${v.key} = ${v.claimed}, but the term has ${v.found}`,
    'cast-size': 'a cast is too large for its height',
    'n-grows': 'n grows by more than 2',
    'height-grows': 'the cast height grows',
    'size-bound': 'the size is above n + 10 · ideal size',
    'real-size-bound': 'the real size is above the Space Consumption bound',
  },
  'wrong-precision': {
    'unrelated-programs': (v: Difference) => `the programs are not related by ⊑: ${difference(v)}`,
    'unrelated-types': 'the types of the programs are not related by ⊑',
    'unrelated-terms': (v: Texts<'rule'>) => `the rule ${v.rule} of ⊑ does not relate these terms`,
    'no-derivation': 'the first precision line has no derivation to enter',
    'closed-premise': (v: Texts<'rule'> & Counts<'premise'>) => `premise ${v.premise} of the rule ${v.rule} cannot be entered`,
    'step-outside': 'a step of the round lies outside the subterms that the position relates',
  },
  'wrong-end': {
    'other-outcome': 'the outcome is not that of the last term',
    'run-length': (v: Miscount) => `the end claims ${v.claimed} steps, but the last step is ${v.found}`,
    'pair-length': (v: Miscount) => `the last line claims ${v.claimed} steps, but the two runs have ${v.found}`,
    'less-blames': 'the less precise program ends in blame, and the more precise one in a value',
    'other-guarantee': (v: Texts<'claimed' | 'found'>) => `the guarantee that applies is ${v.found}, not ${v.claimed}`,
  },
};

// prettier-ignore
const INCOMPLETE = {
  'past-limit': {
    'past-limit': (v: { name: LimitName; most: number }) => pastLimit(v.name, { ...DEFAULT_LIMITS, [v.name]: v.most }).message,
  },
  'out-of-fuel': {
    unended: (v: Counts<'steps'>) => `out of fuel after ${v.steps} steps: each is right, but the run has not ended`,
  },
  'no-record': {
    'no-record': (v: Texts<'calculus' | 'record' | 'given'>) =>
      `the trace needs the calculus file of ${v.calculus} (${v.record}), but was given ${v.given || 'none'}: give --calculus that file, or the name if it ships with castcert`,
    'other-digest': (v: Texts<'calculus' | 'record' | 'given'>) =>
      `the trace needs the calculus file of ${v.calculus} (${v.record}), but was given ${v.given}: if you have edited the file, run the program again, or give the file as it was`,
  },
  'partial-run': { slice: 'the trace is a slice: its steps are right, but it does not show a whole run' },
  'checker-failed': { bug: 'the checker failed on an earlier line' },
};

const CODES = { ...REJECTED, ...INCOMPLETE };

type FieldsOf<Wording> = Wording extends (fields: infer Fields) => string ? Fields : unknown;
type Cases<Family> = { [R in keyof Family]: { readonly reason: R } & FieldsOf<Family[R]> }[keyof Family];
type Code = keyof typeof CODES;

export type Violation = { [C in Code]: Cases<(typeof CODES)[C]> }[Code] & Pick<Fault, 'notes'>;

/** A fault keeps its violation under a symbol, so that spreading copies it and JSON leaves it out. */
const VIOLATION = Symbol('violation');

export const codeOf = ({ reason }: Violation): Code =>
  (Object.keys(CODES) as Code[]).find((code) => reason in CODES[code]) as Code;

export function faultFor(violation: Violation, where: Partial<Fault> = {}): Fault {
  if (violation.reason === 'record-threw') return { ...violation.fault, ...where };
  const [{ reason, notes }, code] = [violation, codeOf(violation)];
  const wording = (CODES[code] as Record<string, unknown>)[reason];
  const message = (typeof wording === 'function' ? wording(violation) : wording) as string;
  const verdict = code in INCOMPLETE ? 'incomplete' : 'rejected';
  return { ...(notes && { notes }), verdict, message, code, ...where, ...{ [VIOLATION]: violation } };
}

/** Two faults are the same if they have one step, one reason and equal fields, apart from places in tables. */
export const sameViolation: Eq<Pick<Fault, 'step'> | undefined> = {
  equals(f, g) {
    const [v, w] = [f, g].map((fault) => Object(fault)[VIOLATION] as Record<string, unknown> | undefined);
    if (v === undefined || w === undefined || f?.step !== g?.step) return false;
    return Object.keys(v).every((key) => ['index', 'earlier', 'notes'].includes(key) || v[key] === w[key]);
  },
};
