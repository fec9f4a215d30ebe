/** The calculus of a user's record. Its operations say what the casts are; every term is still made and typed here. */
import type { Limits } from '../../certificates/limits.js';
import type { Form } from '../../certificates/names.js';
import type { CastRecord, ComposableRecord, DeclaredCast, Field } from '../../certificates/record.js';
import { type Cast, type Casts, type CastSyntax, isCross, NO_CAST } from './store.js';
import { isNatural, refuse } from '../judgement.js';
import { kept, memo } from '../memo.js';
import type { Applied, Calculus, Components, ComposableCasts, Setting } from './structures.js';
import { blame, cast, type Term } from '../syntax/terms.js';
import { type Compound, isCompound, type Types, UNKNOWN } from '../syntax/types.js';
import { Answers, type Call, callOf, stop } from './answers.js';
import { castComponents, eta, injected } from './clauses.js';

/** Every cast of a record's run is declared, and the record reads it by its structure. */
const given = (c: CastSyntax): DeclaredCast => c as DeclaredCast;

const COMPONENTS = { fun: ['dom', 'cod'], pair: ['fstC', 'sndC'], sum: ['inlC', 'inrC'] } as const;

type Clause = (setting: Setting, V: Term, c: Cast) => Applied;

/** `push`: a pair or a sum has its components cast where they stand, unless it is under a cast. */
const push: Clause = (setting, V, c) =>
  (V.kind === 'cast' || V.kind === 'wrap' ? eta : castComponents)(setting, V, c);

function composableOf(record: ComposableRecord, answers: Answers): ComposableCasts {
  const measure = (operation: 'height' | 'size', c: CastSyntax): number => {
    const amount = record[operation](given(c));
    return isNatural(amount) ? amount : stop(refuse('answer-number', { call: callOf([operation, c]) }));
  };
  return {
    compose(casts, c, d) {
      const answer = record.compose(given(c), given(d));
      return ['declared', answers.between(casts, ['compose', c, d], answer, c.source, d.target)];
    },
    height: (c) => measure('height', c),
    size: (c) => measure('size', c),
    sizeHeight: record.sizeHeight,
  };
}

export function calculusOf(record: CastRecord, types: Types, limits: Limits): Calculus {
  const answers = new Answers(record, types, limits);
  const clauses = memo<Cast, Map<Cast, Clause>>(() => new Map());

  /** A cross cast goes between two types with one connective. */
  function form(c: CastSyntax): Form {
    if (!record.isCross(given(c))) return 'declared';
    if (isCompound(c.source) && c.source.kind === c.target.kind) return c.source.kind;
    return stop(refuse('cross-types', { call: callOf(['isCross', c]) }));
  }

  /** An inert cast is cross or an injection, so values have their canonical forms. */
  function isInert(own: Form, c: CastSyntax): boolean {
    if (!record.isInert(given(c))) return false;
    if (own !== 'declared' || (c.target === UNKNOWN && c.source !== UNKNOWN)) return true;
    return stop(refuse('inert-types', { call: callOf(['isInert', c]) }));
  }

  function components(casts: Casts, c: Cast): Components {
    const [A, B] = [c.source, c.target] as [Compound, Compound];
    const [from, to] = A.kind === 'fun' ? [B.left, A.left] : [A.left, B.left];
    const [names, [first, second]] = [COMPONENTS[A.kind], record.components(given(c))];
    return {
      first: answers.between(casts, [names[0], c], first, from, to),
      second: answers.between(casts, [names[1], c], second, A.right, B.right),
    };
  }

  /** The clause for an active `c`, on a value that is under the injection `i`, or under none. */
  function clauseOf(casts: Casts, c: Cast, i: Cast): Clause {
    const action = record.applyCast(given(c), i === NO_CAST ? null : given(i));
    const call: Call = i === NO_CAST ? ['applyCast', c] : ['applyCast', c, i];
    const misfit = (needs: string): never =>
      stop(refuse('answer-action', { call: callOf(call), does: action.does, needs }));
    switch (action.does) {
      case 'recast': {
        const chain = answers.chain(casts, call, action.casts, c.source, c.target);
        return (_setting, V) => ['recast', chain.reduce(cast, V)];
      }
      case 'project': {
        if (i === NO_CAST) return misfit('a value of type ?');
        const chain = answers.chain(casts, call, action.casts, i.source, c.target);
        return (_setting, V) => ['project', chain.reduce(cast, injected(V))];
      }
      case 'blame':
        return () => ['blame', blame(c.target, action.label)];
      case 'eta':
        return isCross(c) ? eta : misfit('a cross cast');
      case 'push':
        return isCross(c) && c.form !== 'fun' ? push : misfit('a cross cast on pairs or sums');
    }
  }

  const { composable, unsafeFor } = record;
  return {
    construct(casts, name, fields) {
      const answer = record.construct(name, fields as readonly Field[]);
      return answer === null ? NO_CAST : answers.adopt(casts, answer);
    },
    admits: ({ kind }) => kind === 'declared',
    isWhole: (c) => record.isWhole(given(c)),
    form,
    isInert,
    components,
    coerce: (casts, A, B, label) =>
      answers.between(casts, ['makeCast', A, B, label], record.makeCast(A, B, label), A, B),
    applyCast(setting, V, c) {
      const i = V.type === UNKNOWN && (V.kind === 'cast' || V.kind === 'wrap') ? V.cast : NO_CAST;
      return (clauses(c).get(i) ?? kept(clauses(c), i, clauseOf(setting.casts, c, i)))(setting, V, c);
    },
    ...(composable && { composable: composableOf(composable, answers) }),
    ...(unsafeFor && { safety: { unsafeFor: (c) => unsafeFor(given(c)).map((label) => `+${label}`) } }),
  };
}
