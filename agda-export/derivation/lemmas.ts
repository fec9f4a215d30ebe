/** A step as a lemma, in the mechanization's own constructors. */
import { FaultError, rejected } from '../../certificates/fault.js';
import type { Frame, Rule, Variant } from '../../certificates/names.js';
import { frameConstructors } from '../notation.js';
import type { KeptStep } from '../run-reader.js';

function frameText(frame: Frame, variant: Variant): string {
  if ((frame === 'wrap' && variant !== 'cc-prime') || (frame === 'cast' && variant === 'sc'))
    throw new FaultError(rejected(`${variant} has no such frame as ${frame}`));
  return `{F = ${frameConstructors(variant)[frame]}}`;
}

function ruleText({ rule, frame }: KeptStep, variant: Variant): string {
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

export function lemma(step: KeptStep, index: number, variant: Variant): string[] {
  let proof = ruleText(step, variant);
  let atCast = ['cast', 'compose', 'xi-cast-blame'].includes(step.rule);
  for (let context = step.context; context !== null; context = context.outer) {
    atCast = context.frame === 'cast';
    proof = `${atCast && variant === 'sc' ? 'ξ-cast' : `ξ ${frameText(context.frame, variant)}`} (${proof})`;
  }
  const context = variant === 'sc' ? `${atCast ? 'non_cast_ctx' : 'any_ctx'} / ` : '';
  return [`step-${index} : ${context}M${index - 1} —→ M${index}`, `step-${index} = ${proof}`];
}
