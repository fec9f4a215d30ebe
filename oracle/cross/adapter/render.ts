/** The notation of an adapter: it prints a program in an implementation's own syntax, and notes where each cast is. */
import { type Definition, isIdentityFunction } from '../../../calculi/gtlc/print.js';
import type { Span } from '../../../calculi/gtlc/source.js';
import { compound, matching, UNKNOWN } from '../../../calculi/gtlc/types.js';
import type { Typed } from '../../../calculi/gtlc/typing.js';
import { type Output, printWith } from '../../../certificates/layout.js';
import type { Binder, Constant, Type } from '../../../certificates/syntax.js';
import { letters } from '../../generate/expressions.js';
import { arity, definitionFormOf, LARGE } from '../../generate/fragment.js';
import { type Adapter, HOLE, holesIn } from './keys.js';

/** An operand that is cast, and the form that it stands in. */
export interface Site {
  readonly label: string;
  /** The template of the form, and the hole that the operand is in. */
  readonly name: string;
  readonly hole: string;
  readonly form: readonly [Span];
  /** The operand, and what is left of it without each ascription that changes no type, since a compiler may drop those. */
  readonly operand: readonly Span[];
  /** The operand without any of its ascriptions. In some implementations a cast has the position of what it casts. */
  readonly 'bare operand': readonly Span[];
  /** Whether the template writes the label. */
  readonly isLabelled: boolean;
}

export interface Rendered {
  readonly text: string;
  readonly sites: readonly Site[];
  /** Where each expression is. One comes after those that are inside it. */
  readonly spans: readonly Span[];
}

/** The program is outside the adapter's fragment. */
class Unwritable extends Error {}

/** What goes in a hole: text, or an expression with the label of the site that casts it. */
type Filling = string | readonly [Typed, string?];
type Form = readonly [name: string, holes: Readonly<Record<string, Filling>>];

/** The largest natural number that is written with `zero` and `succ`. */
const LARGEST_UNARY = 100n;

class Renderer {
  readonly sites: Site[] = [];
  readonly spans: Span[] = [];
  private readonly spanOf = new Map<Typed, Span>();
  private readonly names = new Map<string, string>();

  constructor(private readonly adapter: Adapter) {}

  *fill([name, holes]: Form, output: Output): Generator<string | Form> {
    const template = this.adapter.forms.get(name) ?? { program: '{body}', var: '{name}' }[name];
    if (template === undefined) throw new Unwritable(`the adapter has no template for ${name}`);
    const start = output.text.length;
    const operands: Pick<Site, 'label' | 'hole' | 'operand' | 'bare operand'>[] = [];
    for (const [at, piece] of template.split(HOLE).entries()) {
      const filling = at % 2 === 0 ? piece : (holes[piece] as Filling);
      if (typeof filling === 'string') yield filling;
      else {
        const [from, [part, label]] = [output.text.length, filling];
        yield this.formOf(part);
        this.spanOf.set(part, { start: from, end: output.text.length });
        if (label === undefined) continue;
        const operand = this.spansOf(part, (ascription, subject) => ascription.type === subject.type);
        operands.push({
          label,
          hole: piece,
          operand,
          'bare operand': this.spansOf(part, () => true).slice(-1),
        });
      }
    }
    const [form, isLabelled] = [{ start, end: output.text.length }, template.includes('{label}')];
    if (name !== 'program') this.spans.push(form);
    for (const operand of operands) this.sites.push({ ...operand, name, form: [form], isLabelled });
  }

  /** The spans of `operand`, and of what is left of it without each ascription of which `isDropped` holds. */
  private spansOf(operand: Typed, isDropped: (ascription: Typed, subject: Typed) => boolean): Span[] {
    const chain = [operand];
    for (const expr of chain)
      if (expr.kind === 'app' && isIdentityFunction(expr.parts[0]) && isDropped(expr, expr.parts[1]))
        chain.push(expr.parts[1]);
    return chain.flatMap((expr) => this.spanOf.get(expr) ?? []);
  }

  private type(type: Type): string {
    const template = this.adapter.types.get(type.kind);
    if (template === undefined) throw new Unwritable(`the adapter has no template for the type ${type.kind}`);
    const parts: Readonly<Record<string, unknown>> = type;
    return template.replace(HOLE, (_, name: string) => this.type(parts[name] as Type));
  }

  /** Gives a name that is valid in every language and a keyword in none. Equal names stay equal. */
  private name(name: string): string {
    if (/^[a-z]$/.test(name)) return name;
    if (!this.names.has(name)) this.names.set(name, `q${letters(this.names.size)}`);
    return this.names.get(name) as string;
  }

  private binder({ name, type }: Binder<Type>, prefix = ''): Record<string, string> {
    return { [`${prefix}name`]: this.name(name), [`${prefix}type`]: this.type(type) };
  }

  private constant(expr: Typed, constant: Constant): Form {
    const { forms, settings } = this.adapter;
    if (constant.kind === 'bool' || constant.kind === 'unit')
      return ['value' in constant ? `${constant.value}` : 'unit', {}];
    if ('name' in constant) {
      if (holesIn(forms.get(constant.name) ?? '').length === 0) return [constant.name, {}];
      throw new Unwritable(`the template for ${constant.name} needs all its operands`);
    }
    const { kind, value } = constant;
    const size = value < 0n ? -value : value;
    if (size >= LARGE && settings.get('integers') !== 'unbounded')
      throw new Unwritable("the adapter's integers are small");
    if (kind === 'int' || !forms.has('zero') || value > LARGEST_UNARY)
      return [value < 0n ? 'negative' : kind, { value: `${size}` }];
    if (value === 0n) return ['zero', {}];
    const less = { ...expr, constant: { kind, value: value - 1n } } as Typed;
    if (holesIn(forms.get('succ') ?? '').length > 0) return ['succ', { argument: [less] }];
    const succ = { ...expr, constant: { kind: 'prim', name: 'succ' } } as Typed;
    return ['app', { function: [succ], argument: [less], label: 'succ' }];
  }

  private hasHole(form: string, hole: string): boolean {
    return holesIn(this.adapter.forms.get(form) ?? '').includes(hole);
  }

  /** A form with a `{result}` checks its body against that type, so an ascription around the body is left to it. */
  private functionBody(form: string, hole: string, body: Typed): Form[1] {
    if (!this.hasHole(form, 'result')) return { [hole]: [body], label: '' };
    const isAscribed =
      body.kind === 'app' && isIdentityFunction(body.parts[0]) && definitionFormOf(body) === null;
    const filling: Filling = isAscribed ? [body.parts[1], body.label] : [body];
    return { [hole]: filling, result: this.type(body.type), label: isAscribed ? body.label : 'result' };
  }

  private definition({ keyword, binder, bound, body }: Definition<Typed>): Form {
    const holes = { ...this.binder(binder), body: [body] } as const;
    if (bound.kind !== 'lam' || keyword === 'let') return [keyword, { ...holes, bound: [bound] }];
    const parameter = {
      parameter: this.name(bound.binder.name),
      'parameter-type': this.type(bound.binder.type),
    };
    const definition = this.functionBody(keyword, 'definition', bound.parts[0]);
    return [keyword, { ...holes, ...parameter, ...definition, function: [bound] }];
  }

  /** If binders have no types in a `case`, an ascription with its label gives the subject theirs. */
  private subjectOf({ label, left, right, parts: [subject] }: Typed & { kind: 'case' }): Typed {
    const type = compound('sum', left.type, right.type);
    if (this.hasHole('case', 'left-type') || matching(subject.type, 'sum') === type) return subject;
    const { span } = subject;
    const body: Typed = { kind: 'var', name: 'x', parts: [], type, span };
    const identity: Typed = { kind: 'lam', binder: { name: 'x', type }, parts: [body], type: UNKNOWN, span };
    return { kind: 'app', label, parts: [identity, subject], type, span };
  }

  private application(expr: Typed & { kind: 'app' }): Form {
    const [{ forms }, { label }, [f, argument]] = [this.adapter, expr, expr.parts];
    const definition = definitionFormOf(expr);
    if (definition !== null) return this.definition(definition);
    const head = f.kind === 'app' ? f.parts[0] : f;
    if (
      head.kind === 'const' &&
      head.constant.kind === 'prim' &&
      holesIn(forms.get(head.constant.name) ?? '').length > 0
    ) {
      const { name } = head.constant;
      if (f.kind !== 'app' && arity(name) === 1) return [name, { argument: [argument, label] }];
      if (f.kind === 'app' && arity(name) === 2)
        return [name, { left: [f.parts[1], f.label], right: [argument, label] }];
    }
    if (forms.has('ascribe') && isIdentityFunction(f))
      return ['ascribe', { subject: [argument, label], type: this.type(f.binder.type), label }];
    return ['app', { function: [f, label], argument: [argument, label], label }];
  }

  private formOf(expr: Typed): Form {
    const label = 'label' in expr ? expr.label : '';
    const fillings = expr.parts.map((part): Filling => [part, label || undefined]);
    const [first, second, third] = fillings as [Filling, Filling, Filling];
    switch (expr.kind) {
      case 'var':
        return ['var', { name: this.name(expr.name) }];
      case 'const':
        return this.constant(expr, expr.constant);
      case 'lam':
        return ['lam', { ...this.binder(expr.binder), ...this.functionBody('lam', 'body', expr.parts[0]) }];
      case 'app':
        return this.application(expr);
      case 'if':
        return ['if', { test: first, then: second, else: third, label }];
      case 'pair':
        return ['pair', { left: first, right: second }];
      case 'fst':
      case 'snd':
        return [expr.kind, { subject: first, label }];
      case 'inl':
      case 'inr': {
        const [own, { other }] = [expr.parts[0].type, expr];
        const [left, right] = expr.kind === 'inl' ? [own, other] : [other, own];
        return [
          expr.kind,
          { subject: first, other: this.type(other), type: this.type({ kind: 'sum', left, right }) },
        ];
      }
      case 'case': {
        const binders = { ...this.binder(expr.left, 'left-'), ...this.binder(expr.right, 'right-') };
        return [
          'case',
          {
            subject: [this.subjectOf(expr), label],
            ...binders,
            'left-body': second,
            'right-body': third,
            label,
          },
        ];
      }
    }
  }
}

/** The text, or why the program is outside the adapter's fragment. */
export function render(program: Typed, adapter: Adapter): Rendered | string {
  const renderer = new Renderer(adapter);
  try {
    const whole: Form = ['program', { body: [program], newline: '\n' }];
    const { text } = printWith<Form>((form, output) => renderer.fill(form, output), whole);
    return { text: `${text}\n`, sites: renderer.sites, spans: renderer.spans };
  } catch (error) {
    if (error instanceof Unwritable) return error.message;
    throw error;
  }
}
