/** The readable style: a lemma for each step, in the mechanization's own constructors. */
import { FaultError, incomplete, rejected } from '../certificates/fault.js';
import { pastLimit } from '../certificates/limits.js';
import type { Frame, Rule, Variant } from '../certificates/names.js';
import { plugAll } from '../certificates/replay.js';
import type { Term } from '../certificates/syntax.js';
import type { ReadStep, RunReader } from './run-reader.js';
import { agdaNotes, indented, type Passage } from './section.js';
import type { TermWriter } from './terms.js';

function frameText(frame: Frame, variant: Variant): string {
  const frames: Record<Frame, string> = {
    'app-left': 'F-·₁ _',
    'app-right': 'F-·₂ _ {value}',
    if: 'F-if _ _',
    'pair-left': 'F-×₂ _',
    'pair-right': variant === 'cc' ? 'F-×₁ _' : 'F-×₁ _ value',
    fst: 'F-fst',
    snd: 'F-snd',
    inl: 'F-inl',
    inr: 'F-inr',
    case: 'F-case _ _',
    cast: 'F-cast _',
    wrap: 'F-wrap _',
  };
  if ((frame === 'wrap' && variant !== 'cc-prime') || (frame === 'cast' && variant === 'sc'))
    throw new FaultError(rejected(`${variant} has no such frame as ${frame}`));
  return `{F = ${frames[frame]}}`;
}

function ruleText({ rule, frame }: ReadStep, variant: Variant): string {
  const [efficient, value] = [variant === 'sc', variant === 'sc' ? 'simple' : 'value'];
  const rules: Record<Rule, string | false> = {
    beta: 'β value',
    delta: 'δ',
    'beta-if-true': 'β-if-true',
    'beta-if-false': 'β-if-false',
    'beta-fst': 'β-fst value value',
    'beta-snd': 'β-snd value value',
    'beta-case-l': 'β-caseL value',
    'beta-case-r': 'β-caseR value',
    cast: `cast ${value} {active}`,
    wrap: variant === 'cc-prime' && 'wrap value',
    'fun-cast': `fun-cast ${value} value {cross}`,
    'fst-cast': `fst-cast ${value} {cross}`,
    'snd-cast': `snd-cast ${value} {cross}`,
    'case-cast': `case-cast ${value} {cross}`,
    compose: efficient && 'compose-casts',
    'xi-blame': frame !== undefined && `ξ-blame ${frameText(frame, variant)}`,
    'xi-cast-blame': efficient && 'ξ-cast-blame',
  };
  const text = rules[rule];
  if (text === false) throw new FaultError(rejected(`${variant} has no such step by ${rule}`));
  return text;
}

function lemma(step: ReadStep, index: number, variant: Variant): string[] {
  let proof = ruleText(step, variant);
  let atCast = ['cast', 'compose', 'xi-cast-blame'].includes(step.rule);
  for (let context = step.context; context !== null; context = context.outer) {
    atCast = context.frame === 'cast';
    proof = `${atCast && variant === 'sc' ? 'ξ-cast' : `ξ ${frameText(context.frame, variant)}`} (${proof})`;
  }
  const context = variant === 'sc' ? `${atCast ? 'non_cast_ctx' : 'any_ctx'} / ` : '';
  return [`step-${index} : ${context}M${index - 1} —→ M${index}`, `step-${index} = ${proof}`];
}

/** The whole term after each step. They may have at most as many frames in all as the text may have characters. */
export function termsOf({ steps, limits }: RunReader): Term[] {
  const frames = steps.reduce((sum, { context }) => sum + (context?.depth ?? 0), 0);
  if (frames * 10 > limits.output) throw new FaultError(pastLimit('output', limits));
  return steps.map(({ context, result }) => plugAll(context, result));
}

/** The passages that follow `start`. They come after the certificate, which has by then judged what they say. */
export function derivation(
  run: RunReader,
  terms: readonly Term[],
  writer: TermWriter,
  type: string,
  outcome: string,
): Passage[] {
  const stuck =
    (where: Partial<ReadStep>): Passage['fault'] =>
    (error) =>
      incomplete('Agda accepts the certificate, but not the readable derivation; use --style reflection', {
        line: where.line,
        step: where.step,
        rule: where.rule,
        notes: agdaNotes(error),
      });
  const stated = (index: number, term: Term, proof: readonly string[]): string[] => {
    const { definitions, text, infers } = writer.write(term, true);
    const lines = [...definitions, `M${index} : ∅ ⊢ ${type}`, `M${index} = ${text}`, ...proof];
    return infers ? ['mutual', ...indented(lines)] : lines;
  };
  const last = `M${terms.length}`;
  const first =
    run.replay.program === null
      ? ['M0 = start']
      : stated(0, run.first, ['compiles : start ≡ M0', 'compiles = refl']);
  return [
    { lines: first, fault: stuck({ line: run.startLine }) },
    ...run.steps.map((step, at) => ({
      lines: [
        `-- ${step.rule}`,
        ...stated(at + 1, terms[at] as Term, lemma(step, at + 1, run.header.variant)),
      ],
      fault: stuck(step),
    })),
    {
      lines: [
        `reduction : start —↠ ${last}`,
        'reduction =',
        ...indented([...terms.map((_, at) => `M${at} —→⟨ step-${at + 1} ⟩`), `${last} ∎`]),
        '',
        `ends : Ends ${last} ${outcome}`,
        `ends = ends-so ${last} ${outcome} tt`,
      ],
      fault: stuck({ line: run.end?.line }),
    },
  ];
}
