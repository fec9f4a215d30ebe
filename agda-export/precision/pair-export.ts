/**
 * A paired trace as Agda text, which defines:
 * - `Less` and `More`, each the export of a run, with its program and that program's compilation;
 * - `sources` and `types`, for `⊑ᴳ` and `⊑`;
 * - `guarantee : Rounds …`, which holds a proof of `⊑ᶜ` for each precision line.
 */
import { type Fault, incomplete, rejected } from '../../certificates/fault.js';
import { agdaCalculus, theoryOf } from '../calculi.js';
import { TypeWriter } from '../expressions.js';
import { Forest, textOf, type Tree } from '../forest.js';
import { exportRun, type RunExport, type Style } from '../run-export.js';
import type { RunReader } from '../run-reader.js';
import { agdaNotes, decoded, nested, noJudgementAt, type Passage } from '../section.js';
import type { ReadPair, Round } from './pair-reader.js';

/** By the claim that Agda names. Any other is a rule of `⊑ᶜ`. */
const CLAIMS: Readonly<Record<string, string>> = {
  sources: 'the two programs are not related by ⊑ᴳ',
  types: "the two programs' types are not related by ⊑",
  round: 'a round is at least one step, and at most one of them of more',
  edit: 'the line moves or refers outside the derivation that it edits',
  guarantee: 'the runs do not end as this part of the guarantee says',
};

/** Agda names the line, except when it tells two function constants apart. Those are `between`. */
const refutation =
  (between: Partial<Fault>, what: string): Passage['fault'] =>
  (error) => {
    const [, line, claim] = /refuted\s+(\d+)\s+"([\w-]+)"/.exec(error.message) ?? [];
    if (claim !== undefined) {
      const why = CLAIMS[claim] ?? `the derivation's rule "${claim}" does not relate the terms at its place`;
      return rejected(`Agda refutes it: ${why}`, {
        line: Number(line),
        code: claim === 'guarantee' ? 'wrong-end' : 'wrong-precision',
      });
    }
    const notes = agdaNotes(error);
    const [mismatch = '', goal] = error.message.split('when checking that the expression refl has type');
    return goal !== undefined && !mismatch.includes('equating')
      ? rejected(`Agda refutes it: ${what} two constants that differ`, {
          ...between,
          notes,
          code: 'wrong-precision',
        })
      : incomplete('Agda stopped without refuting a claim', { notes });
  };

/** The precision lines, as `Castcert.PrecisionScript` reads them. */
function scriptOf(rounds: readonly Round[]): string[] {
  const forest = new Forest();
  const numbers = (values: readonly number[]): Tree[] => values.map((value) => forest.number(value));
  const trees = rounds.map(({ line, less, more, claim }) =>
    forest.list([
      ...numbers([line, less, more, claim.up]),
      forest.list(numbers(claim.down)),
      forest.list(numbers(claim.open)),
      forest.list(
        claim.derivations.map(([rule, ...premises]) =>
          forest.list([forest.node(rule), ...numbers(premises)]),
        ),
      ),
      forest.number(claim.result),
    ]),
  );
  return textOf([forest.list(trees)]);
}

/** `program` and `compiled`, as the mechanization has them. The nodes are those of the start line that was checked. */
function compilation({ replay, first, header }: RunReader): Passage {
  const types = new TypeWriter();
  const type = types.write((replay.program ?? first).type);
  const [nodes, theory] = ['(child 0 start)', theoryOf(header.calculus, header.variant)];
  return {
    lines: [
      ...types.definitions,
      `program = Castcert.Typing.term-in ${nodes}`,
      // Given `program` here, Agda would compare it with its definition node by node.
      `compiled = ${theory}.compile (Castcert.Typing.term-in ${nodes}) (Castcert.Typing.typing-in ${nodes} ${type} refl)`,
    ],
    fault: noJudgementAt,
  };
}

function statics({ less, more }: ReadPair): Passage {
  const types = new TypeWriter();
  const typeOf = ({ replay, first }: RunReader): string => types.write((replay.program ?? first).type);
  const [A, B, line] = [typeOf(less), typeOf(more), more.startLine];
  return {
    lines: [
      ...types.definitions,
      'sources : Less.program ⊑ᴳ More.program',
      `sources = conclude (sources? ${line} Less.program More.program) refl`,
      '',
      `types : ${A} ⊑ ${B}`,
      `types = conclude (types? ${line} ${A} ${B}) refl`,
    ],
    fault: refutation({ line }, 'the programs have'),
  };
}

function dynamics({ rounds, end }: ReadPair): Passage {
  const terms = 'Less.compiled More.compiled';
  return {
    lines: [
      ...decoded('script', scriptOf(rounds)),
      '',
      `guarantee : Rounds ${end.claim.guarantee} ${terms}`,
      `guarantee = conclude (rounds? wraps ${end.line} ${end.claim.guarantee} ${terms} script) refl`,
    ],
    fault: refutation({}, 'a derivation relates'),
  };
}

/** Throws a `FaultError` if a side cannot be put to Agda at all. */
export function exportPair(pair: ReadPair, style: Style, name: string): RunExport {
  const { calculus, variant } = pair.header;
  const [less, more] = [exportRun(pair.less, style, name), exportRun(pair.more, style, name)];
  const theories = ['Castcert.PrecisionSources', agdaCalculus(calculus).precision as string];
  const opening: Passage = {
    lines: theories.map((theory) => `open ${theory}`),
    fault: noJudgementAt,
  };
  const faults = [less.otherwise, more.otherwise];
  const sides = (left: readonly Passage[], right: readonly Passage[]): Passage[] => [
    ...nested('Less', left),
    ...nested('More', right),
  ];
  return {
    certified: {
      imports: [
        ...less.certified.imports,
        ...more.certified.imports,
        'Castcert.Typing',
        theoryOf(calculus, variant),
        ...theories,
      ],
      passages: [
        ...sides(
          [...less.certified.passages, compilation(pair.less)],
          [...more.certified.passages, compilation(pair.more)],
        ),
        opening,
        statics(pair),
        dynamics(pair),
      ],
    },
    segments: [],
    derivation: less.derivation &&
      more.derivation && {
        heading: [
          ...less.derivation.heading,
          '--',
          '-- is less precise than',
          '--',
          ...more.derivation.heading,
        ],
        imports: less.derivation.imports,
        passages: sides(less.derivation.passages, more.derivation.passages),
      },
    otherwise: faults.find((fault) => fault?.verdict === 'rejected') ?? less.otherwise ?? more.otherwise,
  };
}
