// Siek and Wadler's threesomes with blame, from "Threesomes, With and Without Blame" (2010), with pairs and sums. The
// middle of a cast is a labelled type: a node has a label just where a value is projected out of ?.
import {
  blame,
  complement,
  compound,
  defineCalculus,
  defineCasts,
  groundOf,
  isBase,
  isCompound,
  isGround,
  push,
  recast,
  Unknown,
} from 'castcert/calculus';

const node = (sign) => ({
  data: 'Labelled',
  fields: { left: 'Labelled', right: 'Labelled', p: 'label?' },
  print: `({left} ${sign} {right})@{p}`,
});

const casts = defineCasts({
  threesome: {
    fields: { source: 'type', middle: 'Labelled', target: 'type' },
    print: '{source} ⇒ {middle} ⇒ {target}',
    when: ({ source, middle, target }) => leads(source, middle, target),
  },
  dyn: { data: 'Labelled', fields: {}, print: '?' },
  base: {
    data: 'Labelled',
    fields: { ground: 'type', p: 'label?' },
    print: '{ground}@{p}',
    when: ({ ground }) => isBase(ground),
  },
  fun: node('→'),
  pair: node('×'),
  sum: node('+'),
  // It blames p if the value is not of this ground type, and l if it is.
  bottom: {
    data: 'Labelled',
    fields: { l: 'label', ground: 'type', p: 'label?' },
    print: '⊥[{ground}@{p}]@{l}',
    when: ({ ground }) => isGround(ground),
  },
});
const { threesome, dyn, base, bottom } = casts;

const hasParts = (P) => 'left' in P;
const groundIn = (P) => P.ground ?? compound(P.kind, Unknown, Unknown);
const partOf = (A, side) => (A === Unknown ? A : A[side]);

/** The source and target of one side of a cast from A to B. A function's domain goes the other way. */
function endsOf(kind, side, A, B) {
  const ends = [partOf(A, side), partOf(B, side)];
  return kind === 'fun' && side === 'left' ? ends.reverse() : ends;
}

/** Whether P can be the middle of a cast from A to B. */
function leads(A, P, B) {
  if (P.kind === 'dyn') return A === Unknown && B === Unknown;
  const fits = (type) => type === Unknown || groundOf(type) === groundIn(P);
  if ((P.p !== null) !== (A === Unknown) || !fits(A)) return false;
  if (P.kind === 'bottom') return true;
  const leadsOn = (side) => {
    const [from, to] = endsOf(P.kind, side, A, B);
    return leads(from, P[side], to);
  };
  return fits(B) && (!hasParts(P) || (leadsOn('left') && leadsOn('right')));
}

function labelled(A, B, l) {
  const [known, p] = A === Unknown ? [B, l] : [A, null];
  if (!isCompound(known)) return known === Unknown ? dyn() : base(known, p);
  const { kind } = known;
  const left = labelled(...endsOf(kind, 'left', A, B), kind === 'fun' ? complement(l) : l);
  return casts[kind](left, labelled(...endsOf(kind, 'right', A, B), l), p);
}

/** P, and then Q. */
function meet(P, Q) {
  if (P.kind === 'dyn') return Q;
  if (Q.kind === 'dyn' || P.kind === 'bottom') return P;
  if (groundIn(P) !== groundIn(Q)) return bottom(Q.p, groundIn(P), P.p);
  if (Q.kind === 'bottom') return bottom(Q.l, Q.ground, P.p);
  if (P.kind === 'base') return P;
  const left = P.kind === 'fun' ? meet(Q.left, P.left) : meet(P.left, Q.left);
  return casts[P.kind](left, meet(P.right, Q.right), P.p);
}

const component = (side) => (c) => {
  const [from, to] = endsOf(c.middle.kind, side, c.source, c.target);
  return threesome(from, c.middle[side], to);
};

const labelsIn = (P) =>
  [P.p, P.l, ...(hasParts(P) ? [P.left, P.right].flatMap(labelsIn) : [])].filter(Boolean);
const heightOf = (P) => (hasParts(P) ? 1 + Math.max(heightOf(P.left), heightOf(P.right)) : 0);
const sizeOf = (P) => (hasParts(P) ? 1 + sizeOf(P.left) + sizeOf(P.right) : 1);

const Inert = (c) =>
  c.middle.kind !== 'bottom' && c.source !== Unknown && (c.target === Unknown || c.target.kind === 'fun');

export default defineCalculus({
  name: 'blame-threesomes',
  casts,
  makeCast: (A, B, l) => threesome(A, labelled(A, B, l), B),
  Inert,
  Active: (c) => !Inert(c),
  Cross: (c) => hasParts(c.middle) && isCompound(c.source) && isCompound(c.target),
  dom: component('left'),
  cod: component('right'),
  fst: component('left'),
  snd: component('right'),
  inl: component('left'),
  inr: component('right'),
  applyCast: (c) => (c.middle.kind === 'bottom' ? blame(c.middle.l) : isBase(c.target) ? recast() : push()),
  compose: (c, d) => threesome(c.source, meet(c.middle, d.middle), d.target),
  height: (c) => heightOf(c.middle),
  size: (c) => sizeOf(c.middle),
  sizeHeight: [1, 2],
  CastBlameSafe: (c, l) => !labelsIn(c.middle).includes(l),
  isIdentity: (c) => c.source === c.target && labelsIn(c.middle).length === 0,
});
