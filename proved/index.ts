/**
 * The proved checker, one line at a time. The theorem is about `check` in `Castcert/Checker/Traces.agda`, which is
 * `start`, then `move` and `reduce` for each step, and then `end`. This file makes those calls, in that order.
 */
import { type Fault, FaultError, faultOf, incomplete, rejected } from '../certificates/fault.js';
import type { Limits } from '../certificates/limits.js';
import type { End, Header, Line, Start, Step } from '../certificates/lines.js';
import { isBuiltIn } from '../certificates/names.js';
import { beginLine, type Compiled, compiled, type Language, type Result, type State } from './compiled.js';
import { COVERED } from './coverage.js';
import { Decoder, demand } from './decoder.js';

const uncovered = (what: string): FaultError =>
  new FaultError(incomplete(`the theorem does not cover ${what}`, { code: 'not-proved' }));

function languageOf(agda: Compiled, { calculus: id, variant, kind, record }: Header): Language {
  if (!isBuiltIn(id) || record !== undefined) throw uncovered('a calculus file');
  if (kind === 'pair' || kind === 'slice') throw uncovered(kind === 'pair' ? 'a paired trace' : 'a slice');
  const { Calculus, TypeBased, Coercions, NormalForms } = agda;
  const composes = id === 'lambda-s' || id === 'hyper';
  demand(composes === (variant === 'sc'), `${id} does not run in ${variant}`);
  if (COVERED[id]?.includes(variant) !== true) throw uncovered(`${id} in ${variant}`);
  const { Variant, language } = Calculus;
  if (composes) return language(Variant.sc(NormalForms[`${id}-composition`]))(NormalForms[id]);
  return language(Variant[variant as 'cc' | 'cc-prime'])({ ...TypeBased, ...Coercions }[id]);
}

const BRANCHES = {
  accepted: <A>(value: A): A => value,
  rejected(reason: string): never {
    throw new FaultError(rejected(reason));
  },
};

const accepted = <A>(result: Result<A>): A => result<A>(BRANCHES);

/** The run of one trace, after its header. */
class Run {
  private readonly agda = compiled();
  private readonly language: Language;
  private readonly decode: Decoder;
  private state: State | undefined;
  private steps = 0;

  constructor(
    private readonly header: Header,
    limits: Limits,
  ) {
    this.language = languageOf(this.agda, header);
    this.decode = new Decoder(this.agda, this.language, limits);
  }

  start({ define, program, terms, start, safe, space, skipped }: Start): void {
    const [{ Traces }, { decode }] = [this.agda, this];
    demand(this.state === undefined, 'the trace has a second start line');
    demand(
      skipped === undefined &&
        (this.header.kind === 'run' ? program !== undefined : (program ?? safe ?? space) === undefined),
      "the start line does not have the keys of the trace's kind",
    );
    decode.define(define);
    const first = decode.term([], [], terms, start);
    const given =
      program === undefined
        ? Traces.Start['from-term'](first)
        : Traces.Start['from-program'](decode.program(program))(first)(decode.safe(safe))(
            decode.space(space),
          );
    this.state = accepted(Traces.start(this.language)(given));
  }

  step(line: Step): void {
    const { agda, decode, language, state } = this;
    const { move, reduce, State } = agda.Traces;
    demand(state !== undefined, 'a step comes before the start line');
    demand(line.step === ++this.steps, 'the step has the wrong number');
    decode.define(line.define);
    const moved = accepted(move(language)(BigInt(line.up))(decode.frames(line))(state));
    const result = decode.term([State.focus(moved)], line.open, line.terms, line.result);
    const [rule, evidence, space] = [
      decode.rule(line),
      decode.evidence(line.evidence),
      decode.space(line.space),
    ];
    this.state = accepted(reduce(language)(rule)(evidence)(result)(space)(moved));
  }

  end(line: End): void {
    demand(this.state !== undefined, 'the end line comes before the start line');
    demand(line.steps === this.steps, 'the end line has the wrong number of steps');
    accepted(this.agda.Traces.end(this.language)(this.decode.outcome(line))(this.state));
  }
}

const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes('call stack');

export class ProvedChecker {
  /** Why the trace is not accepted, once a line has shown that. */
  fault: Fault | undefined;
  private run: Run | undefined;
  private last: End | undefined;
  private line: number | undefined;

  constructor(private readonly limits: Limits) {}

  /** Takes the next line, which has the right shape and is line `number` of its file. */
  feed(line: Line, number?: number): void {
    if (this.fault !== undefined) return;
    this.line = number;
    try {
      beginLine();
      this.take(line);
    } catch (error) {
      const { step, rule } = line as Partial<Step>;
      const place = { line: number, ...(rule !== undefined && { step, rule }) };
      // Whoever catches a bug gets no pass afterwards.
      this.fault = incomplete("a term is too deep for Node's stack (node --stack-size)", {
        code: 'past-limit',
        ...place,
      });
      if (!isStackOverflow(error)) this.fault = { ...faultOf(error), ...place };
    }
  }

  /** The verdict on the lines fed so far, as a whole trace. */
  finish(): Fault | 'accepted' {
    if (this.fault !== undefined) return this.fault;
    if (this.last === undefined) return rejected('the trace has no end line', { line: this.line });
    if (this.last.outcome !== 'out-of-fuel') return 'accepted';
    return incomplete('every step is right, but the run has not ended', { code: 'out-of-fuel' });
  }

  private take(line: Line): void {
    const { run } = this;
    demand(this.last === undefined, 'a line comes after the end line');
    if (run === undefined) {
      demand('format' in line, 'the trace does not begin with its header');
      this.run = new Run(line, this.limits);
      return;
    }
    demand((line as Step).side === undefined, 'only a line of a paired trace has a side');
    if ((line as Partial<Step>).rule !== undefined) return run.step(line as Step);
    if ('start' in line) return run.start(line);
    demand('outcome' in line, 'the line is no start line, step or end line');
    run.end(line);
    this.last = line;
  }
}
