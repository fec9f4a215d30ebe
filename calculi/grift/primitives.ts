/** Grift's operations on two integers, through the primitives of the GTLC. */
import type { Primitive } from '../../certificates/names.js';
import type { Surface } from '../gtlc/surface.js';
import { BOOL, compound, INT, type Type, UNKNOWN } from '../gtlc/types.js';
import type { Datum } from './datum.js';
import { Encoder } from './encoding.js';

interface Operation {
  readonly result: Type;
  /** Both operands have type `Int`. A string names a feature outside the fragment. */
  readonly build: (at: Datum, a: Surface, b: Surface) => Surface | string;
}

/** Arithmetic at a site, where a string is a variable and a `bigint` a literal. */
type Operand = Surface | string | bigint;
const arithmetic =
  (site: Encoder) =>
  (name: Primitive, ...operands: [Operand, Operand]): Surface =>
    site.primitive(
      name,
      ...operands.map((x) =>
        typeof x === 'string' ? site.variable(x) : typeof x === 'bigint' ? site.integer(x) : x,
      ),
    );

const literalOf = (expr: Surface): bigint | undefined =>
  expr.kind === 'const' && expr.constant.kind === 'int' ? expr.constant.value : undefined;

/** `body`, with the operands as the variables `a` and `b`. */
const given = (site: Encoder, a: Surface, b: Surface, body: Surface): Surface =>
  site.apply(site.lambda({ name: 'a', type: INT }, site.lambda({ name: 'b', type: INT }, body)), a, b);

const direct = (name: Primitive, result: Type): Operation => ({
  result,
  build: (at, a, b) => arithmetic(new Encoder(at))(name, a, b),
});

/** Dividing by zero stops a Grift program. The only way to stop here is blame. */
const division = (name: Primitive): Operation => ({
  result: INT,
  build(at, a, b) {
    const site = new Encoder(at);
    const op = arithmetic(site);
    if (literalOf(b)) return op(name, a, b);
    const stop = new Encoder(at, `division by zero at ${at.place}`).ascribe(
      site.ascribe(site.unit(), UNKNOWN),
      INT,
    );
    return given(site, a, b, site.conditional(op('eq', 'b', 0n), stop, op(name, 'a', 'b')));
  },
});

/** `body` has the number as `a`, and two to the power of the count as `b`. */
const shift = (body: (site: Encoder) => Surface): Operation => ({
  result: INT,
  build(at, a, b) {
    const [site, count] = [new Encoder(at), literalOf(b) ?? -1n];
    if (count < 0n || count > 63n) return 'a shift by anything but a literal from 0 to 63';
    return given(site, a, site.integer(1n << count), body(site));
  },
});

function floorOfQuotient(site: Encoder): Surface {
  const op = arithmetic(site);
  return op(
    'quot',
    site.conditional(op('lt', 'a', 0n), op('sub', op('add', 'a', 1n), 'b'), site.variable('a')),
    'b',
  );
}

/** `a` and `b` in two's complement, a bit at a time. */
function conjunction(site: Encoder): Surface {
  const op = arithmetic(site);
  const bit = (x: string): Surface => op('mul', op('rem', x, 2n), op('rem', x, 2n));
  const half = (x: string): Surface => op('quot', op('sub', x, bit(x)), 2n);
  const higher = op('mul', 2n, site.apply(site.variable('and'), half('a'), half('b')));
  const body = site.conditional(
    op('eq', 'a', 0n),
    site.integer(0n),
    site.conditional(
      op('eq', 'a', -1n),
      site.variable('b'),
      op('add', op('mul', bit('a'), bit('b')), higher),
    ),
  );
  return site.letrec(
    { name: 'and', type: compound('fun', INT, compound('fun', INT, INT)) },
    site.lambda({ name: 'a', type: INT }, site.lambda({ name: 'b', type: INT }, body)),
    site.apply(site.variable('and'), site.variable('a'), site.variable('b')),
  );
}

/** A sum counts each shared bit twice: `or` is the sum less those bits once, and `xor` less them twice. */
const bitwise = (times?: bigint): Operation => ({
  result: INT,
  build(at, a, b) {
    const site = new Encoder(at);
    const [op, shared] = [arithmetic(site), conjunction(site)];
    return given(site, a, b, times ? op('sub', op('add', 'a', 'b'), op('mul', times, shared)) : shared);
  },
});

export const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  Object.entries({
    '+': direct('add', INT),
    '-': direct('sub', INT),
    '*': direct('mul', INT),
    '=': direct('eq', BOOL),
    '<': direct('lt', BOOL),
    '<=': direct('le', BOOL),
    '>': direct('gt', BOOL),
    '>=': direct('ge', BOOL),
    '%/': division('quot'),
    quotient: division('quot'),
    '%%': division('rem'),
    '%<<': shift((site) => arithmetic(site)('mul', 'a', 'b')),
    '%>>': shift(floorOfQuotient),
    'binary-and': bitwise(),
    'binary-or': bitwise(1n),
    'binary-xor': bitwise(2n),
  }),
);
