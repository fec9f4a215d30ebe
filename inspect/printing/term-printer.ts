/**
 * Prints terms for reading, with the source's names and sugar. A term is folded to about a given number of nodes, and
 * printing it visits no more than those.
 */
import { gap } from '../../certificates/layout.js';
import {
  binderName,
  CAST,
  type Form,
  formOf,
  OPEN,
  showConstant,
  type Slot,
  slot,
} from '../../certificates/notation.js';
import { type Context, plug } from '../../certificates/replay.js';
import type { Term } from '../../certificates/syntax.js';
import { documentOf, slotsOf, variable } from './documents.js';
import type { FunctionNames } from './function-names.js';
import { type Doc, group, SPACE, symbol } from './line-breaking.js';
import type { Named } from './naming.js';
import { type Notation, shortened } from './notations.js';
import { type Shown, type Visibility } from './visibility.js';
import { ascriptionForm, definitionForm, functionOfMaker, operatorForm, sugarAt } from './sugar.js';
import { at, isCast } from '../blame/traced.js';

interface Place {
  readonly level: number;
  /** About how many nodes may be printed. */
  readonly room: number;
  /** The variables in scope, outermost first. */
  readonly scope: readonly string[];
  /** Whether a closed function here is written out, whatever name it has. */
  readonly isDefinition?: boolean;
}

/** A closed function where a `let` binds it to `name`. */
interface Definiens {
  readonly slot: Slot;
  readonly shown: Shown;
  readonly name: string;
}

interface Written {
  readonly form: Form;
  readonly definiens?: Definiens;
}

export interface Framing {
  /** How many frames to print, from the innermost, and how many nodes of them. */
  readonly frames: number;
  readonly room: number;
  /** Prints what is in the hole, where a form looser than `level` needs parentheses. */
  readonly fill: (level: number) => Doc;
}

/** Printing and layout recurse on the native stack, so this bounds the frames of a context, and the levels of a term. */
const DEEPEST = 250;

/** Divides `room` among parts of these weights. Small parts get all that they need, and large ones share what is left. */
function sharesOf(weights: readonly number[], room: number): number[] {
  const shares = [...weights];
  const ascending = [...weights.entries()].sort(([, a], [, b]) => a - b);
  for (const [rank, [index, weight]] of ascending.entries())
    room -= shares[index] = Math.min(weight, room / (weights.length - rank));
  return shares;
}

export class TermPrinter {
  private nodes = 0;
  /** How many subterms have been replaced by `…`. */
  private folds = 0;
  /** The levels around what is being printed, not counting those that lead to the hole. */
  private depth = 0;
  private redex: Term | undefined;
  /** The nodes that lead to the hole, and what fills it. */
  private readonly spine = new Map<Term, Framing['fill'] | null>();

  constructor(
    private readonly visibility: Visibility,
    private readonly notation: Notation,
    private readonly functionNames?: FunctionNames,
  ) {}

  /** `scope` has the variables around a term that is not closed, outermost first. */
  term(term: Term, room: number, level = OPEN, scope: readonly string[] = []): Doc {
    return this.print(term, { level, room, scope });
  }

  /** As `term`, but the casts that the step acts on are not hidden. */
  redexOf(redex: Term, room: number, level = OPEN): Doc {
    this.redex = redex;
    const doc = this.term(redex, room, level);
    this.redex = undefined;
    return doc;
  }

  /** The innermost frames of a context, around a hole for `focus`. `outside` counts the frames that are left out. */
  inContext(innermost: Context | null, focus: Term, framing: Framing): { doc: Doc; outside: number } {
    let term: Term = { kind: 'const', type: focus.type, data: { kind: 'unit' }, parts: [] };
    let { context, count } = this.visibility.frames(innermost);
    const isCastTwice =
      context !== null && isCast(context.around) && isCast(this.visibility.shown(focus).term);
    this.spine.set(term, (level) => framing.fill(isCastTwice ? CAST : level));
    // An operator is two applications, and is not cut in half.
    let left = Math.min(framing.frames, DEEPEST);
    for (; context !== null; { context, count } = this.visibility.frames(context.outer)) {
      const whole = plug(context, term);
      const isHalf = term.kind === 'app' && context.frame === 'app-left' && sugarAt(whole, this.visibility);
      if (!isHalf && left-- <= 0) break;
      this.spine.set((term = whole), null);
    }
    const doc = this.term(term, framing.room);
    this.spine.clear();
    return { doc, outside: count };
  }

  /** `f = …` for each function that has been named since the last call. */
  definitions(room: number): Doc[] {
    return Array.from(this.functionNames?.newEntries() ?? [], ({ name, term }) => {
      const body = this.isRecursive(term)
        ? this.print(functionOfMaker(term), { level: OPEN, room, scope: [name] })
        : this.print(term, { level: OPEN, room, scope: [], isDefinition: true });
      return group(variable(name), SPACE, symbol('='), gap(2), body);
    });
  }

  private isRecursive(term: Named): boolean {
    return term.form === 'maker' && this.visibility.hiding === 'routine';
  }

  private print(given: Term, place: Place): Doc {
    const { redex, functionNames } = this;
    const { level, room, scope } = place;
    const shown = this.visibility.shown(given);
    const isHead = redex !== undefined && given === redex.parts[0];
    const isActedOn = isCast(given) && (given === redex || (isHead && this.actsOn(given)));
    const term: Named = isActedOn ? given : shown.term;
    const fill = this.spine.get(term);
    if (fill) return fill(level);
    const end = this.nodes++ + room;
    if (term.kind === 'var') return variable(scope.at(-1 - term.data) ?? `free${term.data - scope.length}`);

    const isFunction = term.kind === 'lam' && shown.free === 0 && place.isDefinition !== true;
    const name = isFunction ? functionNames?.nameOf(shown, isHead) : undefined;
    if (name !== undefined && !scope.includes(name)) return { ...variable(name), term };
    const mustFold = room < Math.min(4, shown.weight) || this.depth >= DEEPEST;
    if (fill === undefined && term.parts.length > 0 && mustFold) {
      this.folds++;
      return { ...symbol('…'), term };
    }
    if (isFunction) functionNames?.written(shown);
    const { depth } = this;
    if (fill === undefined) this.depth++;
    const doc = this.writtenOut(term, place, end);
    this.depth = depth;
    return doc;
  }

  /** `end` is the count of nodes at which the room for `term` is used up. */
  private writtenOut(term: Named, { level, scope }: Place, end: number): Doc {
    if (term.kind === 'const') return { role: 'constant', text: shortened(showConstant(term.data)) };
    if (term.kind === 'blame') return this.notation.spell({ term, depth: 0, level: OPEN });
    const { form, definiens } = this.formOf(term, scope.length);
    const subterms = this.printSlots(slotsOf(form.items), end, (slot, room) =>
      slot === definiens?.slot ? this.defined(definiens, room, scope) : this.inSlot(slot, room, scope),
    );
    const doc = documentOf(term, form.items, subterms, this.notation);
    return form.level < level ? group(symbol('('), doc, symbol(')')) : doc;
  }

  /** Whether the cast on the first part of the redex meets the cast of the redex, and is the fixed point's. */
  private actsOn(head: Named): boolean {
    const redex = this.redex as Term;
    return head.fixedPoint === true && isCast(redex) && head.type.kind === '?';
  }

  private formOf(term: Named, depth: number): Written {
    // A maker on its own is written `letrec f = e in f`.
    if (this.isRecursive(term)) return this.definition('letrec', term, term, depth);
    const sugar = sugarAt(term, this.visibility);
    if (sugar === undefined)
      return {
        form: formOf(term, { depth, names: term.names, visible: (part) => this.visibility.shown(part).term }),
      };
    if (sugar.form === 'operator') return { form: operatorForm(sugar) };
    if (sugar.form === 'ascription') return { form: ascriptionForm(sugar.lambda, sugar.bound) };
    return this.definition(sugar.form, sugar.lambda, sugar.bound, depth, at(sugar.lambda, 0));
  }

  private inSlot(slot: Slot, room: number, outer: readonly string[], isDefinition?: boolean): Doc {
    const scope = slot.binds === undefined ? outer : [...outer, slot.binds];
    return this.print(slot.term, { level: slot.level, room, scope, isDefinition });
  }

  /** Prints each slot in its share of the nodes up to `end`, and in what the ones before it have left over. */
  private printSlots(slots: readonly Slot[], end: number, print: (slot: Slot, room: number) => Doc): Doc[] {
    const weights = slots.map(({ term }) => this.visibility.shown(term).weight);
    const shares = sharesOf(weights, end - this.nodes);
    return slots.map((slot, index) => {
      const room = shares.slice(index + 1).reduce((left, share) => left - share, end - this.nodes);
      return print(slot, room);
    });
  }

  /** A `let` or a `letrec`. `lambda` binds the name, which is also the body unless one is given. */
  private definition(
    keyword: 'let' | 'letrec',
    lambda: Named,
    bound: Term,
    depth: number,
    body?: Term,
  ): Written {
    const name = binderName({ depth, names: lambda.names });
    const value = keyword === 'letrec' ? slot(functionOfMaker(bound), OPEN, name) : slot(bound, OPEN);
    const rest = body === undefined ? { variable: name } : slot(body, OPEN, name);
    const form = definitionForm(keyword, lambda, name, value, rest);
    const made = this.visibility.shown(value.term);
    const shown =
      made.free > 0 && keyword === 'letrec' && this.isRecursive(bound) ? this.visibility.shown(bound) : made;
    return shown.term.kind === 'lam' && shown.free === 0
      ? { form, definiens: { slot: value, shown, name } }
      : { form };
  }

  /** Once a function is known by the name that its `let` binds, it is not written out again. */
  private defined({ slot, shown, name }: Definiens, room: number, scope: readonly string[]): Doc {
    const known = this.functionNames?.lookUp(shown);
    if (known === name) return { ...symbol('…'), term: shown.term };
    const { folds } = this;
    const isWrittenOut = known === undefined && !this.isRecursive(shown.term);
    const doc = this.inSlot(slot, room, scope, isWrittenOut);
    if (this.folds === folds) this.functionNames?.written(shown, name);
    return doc;
  }
}
