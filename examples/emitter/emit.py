#!/usr/bin/env python3
"""Run a GTLC program in lambda-b2 and print its trace, as docs/reference/trace-format.md specifies.

usage: emit.py SAMPLE | FILE.json | -

A program is a JSON tree. A type is "?", "Nat", "Int", "Bool", "Unit" or
["fun" | "pair" | "sum", A, B]; k is a constant as the trace format writes it; l is a label.

  ["var", x]         ["const", k]          ["lam", x, A, M]     ["app", l, L, M]
  ["pair", L, M]     ["fst", l, M]         ["snd", l, M]        ["if", l, L, M, N]
  ["inl", B, M]      ["inr", A, M]         ["case", l, x, A, y, B, L, M, N]

This is a teaching example: it recurses over terms, and seeks each redex from the root.
"""
import json
import sys
from collections import namedtuple

FUEL = 100_000
ONE, TRUE = ("const", ("int", "1")), ("const", ("bool", True))
SAMPLES = {
    "not": ("app", "call", ("const", ("prim", "not")), TRUE),
    "blame": ("app", "call", ("lam", "x", "?", ("if", "test", ("var", "x"), ONE, ONE)), ONE),
    "pair": ("app", "call", ("lam", "p", "?", ("snd", "second", ("var", "p"))), ("pair", ONE, TRUE)),
    "sum": ("case", "split", "x", "?", "y", "Int", ("inl", "?", TRUE), ("var", "x"), ("var", "y")),
}

Term = namedtuple("Term", "tag data parts")  # written as [tag, *data, *parts]
Cast = namedtuple("Cast", "source target label")


# Types

def head(a):
    return a if isinstance(a, str) else a[0]


def ground(a):
    return a if isinstance(a, str) else (a[0], "?", "?")


def join(a, b, label):
    """The more precise of two types at each place. They must be consistent."""
    if a == "?" or b == "?":
        return b if a == "?" else a
    if head(a) != head(b):
        sys.exit(f"type error at {label!r}: {show_type(a)} is not consistent with {show_type(b)}")
    return a if isinstance(a, str) else (a[0], join(a[1], b[1], label), join(a[2], b[2], label))


def subtype(a, b):
    """UD subtyping: a cast from a to b is never blamed."""
    if b == "?":
        return a == "?" or subtype(a, ground(a))
    if isinstance(a, str) or isinstance(b, str):
        return a == b
    return (subtype(b[1], a[1]) if a[0] == "fun" else subtype(a[1], b[1])) and subtype(a[2], b[2])


def show_type(a):
    if isinstance(a, str):
        return a
    return f"({show_type(a[1])} {dict(fun='->', pair='*', sum='+')[a[0]]} {show_type(a[2])})"


# Constants

def quot(a, b):
    return 0 if b == 0 else abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


BINARY = {  # name: result type, function
    "add": ("Int", int.__add__), "sub": ("Int", int.__sub__), "mul": ("Int", int.__mul__),
    "quot": ("Int", quot), "rem": ("Int", lambda a, b: a - b * quot(a, b)),
    "eq": ("Bool", int.__eq__), "lt": ("Bool", int.__lt__), "le": ("Bool", int.__le__),
    "gt": ("Bool", int.__gt__), "ge": ("Bool", int.__ge__),
}
UNARY = {  # name: argument type, result type, function
    "not": ("Bool", "Bool", lambda b: not b), "iszero": ("Nat", "Bool", lambda n: n == 0),
    "succ": ("Nat", "Nat", lambda n: n + 1), "pred": ("Nat", "Nat", lambda n: max(n - 1, 0)),
    "toInt": ("Nat", "Int", lambda n: n),
}


def constant_type(k):
    if k[0] != "prim":
        return k[0].capitalize()
    if k[1] in BINARY:
        return ("fun", "Int", ("fun", "Int", BINARY[k[1]][0]))
    return ("fun", *UNARY[k[1]][:2])


def delta(f, k):
    if f[0] == "prim" and f[1] in BINARY:
        return ("partial", f[1], k[1])
    *_, base, function = BINARY.get(f[1]) or UNARY[f[1]]
    result = function(*map(int, (*f[2:], k[1])))
    return (base.lower(), result if base == "Bool" else str(result))


def show_constant(k):
    if k[0] == "bool":
        return json.dumps(k[1])
    return "()" if k[0] == "unit" else k[1] + ("n" if k[0] == "nat" else "")


# The tables of types and casts. An entry is defined on the first line that needs it.

tables = {"types": {}, "casts": {}}
undefined = {}


def intern(table, entry):
    if entry not in tables[table]:
        tables[table][entry] = len(tables[table])
        undefined.setdefault(table, []).append(entry)
    return tables[table][entry]


def type_index(a):
    return intern("types", (a,) if isinstance(a, str) else (a[0], *map(type_index, a[1:])))


def cast_index(c):
    return intern("casts", ("cast", type_index(c.source), type_index(c.target), "+" + c.label))


def write_line(**line):
    if undefined:
        line["define"] = {"types": [], "casts": [], **undefined}
        undefined.clear()
    print(json.dumps(line, separators=(",", ":")))


def write_term(m, known, entries):
    """Append m to a line's entries, unless it is known, and return its index in the line's table."""
    for index, old in enumerate(known):
        if old is m:
            return index
    parts = [write_term(part, known, entries) for part in m.parts]
    data = m.data
    if m.tag in ("cast", "wrap"):
        data = [cast_index(data[0])]
    elif m.tag in ("var", "lam", "inl", "inr"):
        data = [*data[:-1], type_index(data[-1])]
    elif m.tag == "blame":
        data = [type_index(data[0]), "+" + data[1]]
    entries.append([m.tag, *data, *parts])
    return len(known) + len(entries) - 1


# Typing and compilation

Compiled = namedtuple("Compiled", "term type nodes")


def cast(m, source, target, label):
    return Term("cast", (Cast(source, target, label),), (m,))


def compile_program(e, scope=()):
    """The scope lists (name, type) pairs, innermost first."""
    def done(a, fields, parts, data=(), terms=None):
        term = Term(tag, data, tuple(terms or (part.term for part in parts)))
        return Compiled(term, a, [[tag, type_index(a), *fields], *(n for p in parts for n in p.nodes)])

    def to(part, a):
        join(part.type, a, label)
        return cast(part.term, part.type, a, label)

    tag, label = e[:2]
    if tag == "var":
        index = [name for name, _ in scope].index(e[1])
        return done(scope[index][1], [e[1]], [], (index, scope[index][1]))
    if tag == "const":
        return done(constant_type(e[1]), [e[1]], [], (e[1],))
    if tag == "lam":
        body = compile_program(e[3], (e[1:3], *scope))
        return done(("fun", e[2], body.type), [e[1], type_index(e[2])], [body], (e[2],))
    if tag == "case":
        x, a, y, b = e[2:6]
        parts = [compile_program(p, s + scope) for p, s in zip(e[6:], [(), ((x, a),), ((y, b),)])]
        c = join(parts[1].type, parts[2].type, label)
        fields = [label, x, type_index(a), y, type_index(b)]
        return done(c, fields, parts, (), map(to, parts, [("sum", a, b), c, c]))
    parts = [compile_program(p, scope) for p in e[1 if tag == "pair" else 2:]]
    a = parts[0].type
    if tag == "pair":
        return done(("pair", a, parts[1].type), [], parts)
    if tag in ("inl", "inr"):
        whole = ("sum", a, e[1]) if tag == "inl" else ("sum", e[1], a)
        return done(whole, [type_index(e[1])], parts, (e[1],))
    if tag == "if":
        c = join(parts[1].type, parts[2].type, label)
        return done(c, [label], parts, (), map(to, parts, ["Bool", c, c]))
    matched = join(a, (dict(app="fun", fst="pair", snd="pair")[tag], "?", "?"), label)
    return done(matched[1 if tag == "fst" else 2], [label], parts, (), map(to, parts, [matched, matched[1]]))


def labels(m, unsafe_only):
    """The labels of the casts in m. Compilation puts each label of the program on some cast."""
    found = set().union(*(labels(part, unsafe_only) for part in m.parts))
    if m.tag == "cast" and not (unsafe_only and subtype(*m.data[0][:2])):
        found.add(m.data[0].label)
    return found


# Reduction

def form(c):
    if c.source == c.target and isinstance(c.source, str):
        return "id"
    return "inj" if c.target == "?" else "proj" if c.source == "?" else head(c.source)


def evidence(c, **reasons):
    consistent = ("unknown-left" if c.source == "?" else "unknown-right" if c.target == "?"
                  else "base" if isinstance(c.source, str) else head(c.source))
    return {"evidence": {"cast": cast_index(c), "consistent": consistent, **reasons}}


def apply_cast(v, c):
    """The case of applyCast for an active cast, and its result."""
    a, b, label = c
    if form(c) == "id":
        return "id", v
    if form(c) == "inj":
        return "inj-factor", cast(cast(v, a, ground(a), label), ground(a), b, label)
    if form(c) == "proj":
        if b != ground(b):
            return "proj-factor", cast(cast(v, a, ground(b), label), ground(b), b, label)
        if v.data[0].source == b:
            return "proj-match", v.parts[0]
        return "proj-blame", Term("blame", (b, label), ())
    if v.tag == "pair":
        return "pair", v._replace(parts=tuple(cast(v.parts[i - 1], a[i], b[i], label) for i in (1, 2)))
    this, other = (1, 2) if v.tag == "inl" else (2, 1)
    return v.tag, Term(v.tag, (b[other],), (cast(v.parts[0], a[this], b[this], label),))


def substitute(m, v, depth=0):
    """Put the closed value v for the only free variable of m."""
    if m.tag == "var" and m.data[0] == depth:
        return v
    binds = [m.tag == "lam" or (m.tag == "case" and i > 0) for i in range(len(m.parts))]
    return m._replace(parts=tuple(substitute(p, v, depth + b) for p, b in zip(m.parts, binds)))


def type_of(m):
    if m.tag in ("cast", "wrap"):
        return m.data[0].target
    if m.tag in ("var", "blame", "const"):
        k = m.data[0]
        if m.tag == "const":
            return ("fun", "Int", BINARY[k[1]][0]) if k[0] == "partial" else constant_type(k)
        return m.data[1] if m.tag == "var" else k
    if m.tag in ("if", "case"):
        return type_of(m.parts[1])
    a = type_of(m.parts[0])
    if m.tag in ("app", "fst", "snd"):
        return a[1 if m.tag == "fst" else 2]
    if m.tag == "pair":
        return ("pair", a, type_of(m.parts[1]))
    return ("sum", a, *m.data) if m.tag == "inl" else ("fun" if m.tag == "lam" else "sum", *m.data, a)


def contract(m):
    """The rule for a redex whose operands are values, the keys that it adds, and the result."""
    v = m.parts[0]
    if m.tag == "cast":
        c = m.data[0]
        if form(c) == "fun" or (form(c) == "inj" and c.source == ground(c.source)):
            return "wrap", evidence(c, inert=form(c)), m._replace(tag="wrap")
        case, result = apply_cast(v, c)
        return "cast", evidence(c, active=form(c), case=case), result
    if m.tag == "if":
        return ("beta-if-true", {}, m.parts[1]) if v.data[0][1] else ("beta-if-false", {}, m.parts[2])
    if m.tag in ("fst", "snd"):
        return "beta-" + m.tag, {}, v.parts[m.tag == "snd"]
    if m.tag == "case":
        return "beta-case-" + v.tag[-1], {}, substitute(m.parts[1 if v.tag == "inl" else 2], v.parts[0])
    w = m.parts[1]
    if v.tag == "lam":
        return "beta", {}, substitute(v.parts[0], w)
    if v.tag == "const":
        return "delta", {}, Term("const", (delta(v.data[0], w.data[0]),), ())
    a, b, label = c = v.data[0]
    call = Term("app", (), (v.parts[0], cast(w, b[1], a[1], label)))
    return "fun-cast", evidence(c, inert="fun", cross="fun"), cast(call, a[2], b[2], label)


Step = namedtuple("Step", "frames redex rule keys result whole")


def step(m):
    """The next step of m, or None if m is a value or blame."""
    if m.tag in ("const", "lam", "blame"):
        return None
    frames = [m.tag + "-left", m.tag + "-right"] if m.tag in ("app", "pair") else [m.tag]
    for i, frame in enumerate(frames):
        if m.parts[i].tag == "blame":
            blame = Term("blame", (type_of(m), m.parts[i].data[1]), ())
            return Step([], m, "xi-blame", {"frame": frame}, blame, blame)
        inner = step(m.parts[i])
        if inner:
            whole = m._replace(parts=(*m.parts[:i], inner.whole, *m.parts[i + 1:]))
            return inner._replace(frames=[frame, *inner.frames], whole=whole)
    if m.tag in ("pair", "inl", "inr", "wrap"):
        return None
    rule, keys, result = contract(m)
    return Step([], m, rule, keys, result, result)


def show_value(v):
    if v.tag == "lam" or (v.tag == "const" and v.data[0][0] in ("prim", "partial")):
        return "<fun>"
    if v.tag == "const":
        return show_constant(v.data[0])
    inside = ", ".join(map(show_value, v.parts))
    return inside if v.tag == "wrap" else f"{'' if v.tag == 'pair' else v.tag}({inside})"


# The trace

def emit(program):
    m, _, nodes = compile_program(program)
    header = dict(format="castcert-trace", version=1, calculus="lambda-b2", variant="cc-prime")
    print(json.dumps({**header, "kind": "run"}, separators=(",", ":")))
    terms = []
    start = write_term(m, [], terms)
    safe = sorted(labels(m, False) - labels(m, True))
    write_line(program={"text": None, "nodes": nodes}, terms=terms, start=start, safe=safe)

    position, steps = [], 0
    while (s := step(m)) and steps < FUEL:
        steps += 1
        kept = 0
        while kept < min(len(position), len(s.frames)) and position[kept] == s.frames[kept]:
            kept += 1
        # Open the redex and its first part, so that the result can refer to what it keeps of them.
        first = s.redex.parts[0]
        known, terms = [s.redex, *s.redex.parts, *first.parts], []
        result = write_term(s.result, known, terms)
        write_line(step=steps, rule=s.rule, up=len(position) - kept, down=s.frames[kept:], **s.keys,
                   open=[0, 1] if first.parts else [0], terms=terms, result=result)
        position, m = s.frames, s.whole

    if s:
        write_line(outcome="out-of-fuel", steps=steps)
    elif m.tag == "blame":
        write_line(outcome="blame", label=m.data[1], complemented=False, steps=steps)
    else:
        write_line(outcome="value", value=show_value(m), steps=steps)


def tuples(tree):
    return tuple(map(tuples, tree)) if isinstance(tree, list) else tree


def main(name):
    if name in SAMPLES:
        return emit(SAMPLES[name])
    try:
        with sys.stdin.buffer if name == "-" else open(name, "rb") as file:
            emit(tuples(json.load(file)))
    except (OSError, ValueError, LookupError, TypeError, RecursionError) as error:
        sys.exit(f"{name}: cannot run this as a closed program tree: {error}")


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] in ("-h", "--help"):
        sys.exit(f"{__doc__}\nSamples: {', '.join(SAMPLES)}")
    main(sys.argv[1])
