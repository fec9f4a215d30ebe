/** The forms, primitives and types of Grift that castcert does not read, so that an error can name the feature. */
const FEATURES: readonly (readonly [feature: string, names: RegExp])[] = [
  ['references', /^(?:[gm]?(?:box|unbox|box-set!)|[GM]?Ref)$/],
  ['vectors', /^(?:[gm]?vector(?:-ref|-set!|-length)?|[GM]?Vect)$/],
  ['input and output', /^(?:(?:read|print)-(?:int|bool|char|float)|display-char)$/],
  ['characters', /^(?:Char|char->int|int->char)$/],
  ['floating-point numbers', /^(?:Float|float->int|int->float|fl(?:[-+*/=]|[<>]=?|a?(?:sin|cos|tan)))$/],
  ['floating-point numbers', /^fl(?:negate|modulo|abs|min|max|round|floor|ceiling|truncate|quotient)$/],
  ['floating-point numbers', /^fl(?:log|exp|sqrt|expt)$/],
  ['recursive types', /^(?:Rec|μ)$/],
  ['timers', /^(?:time|timer-(?:start|stop|report))$/],
];

export function featureNamed(name: string): string | undefined {
  const found = FEATURES.find(([, names]) => names.test(name));
  return found && `${found[0]} (\`${name}\`)`;
}
