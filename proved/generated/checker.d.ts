/** Evaluates the compiled modules over these primitives, and gives the exports of each by its name. */
export default function load(runtime: object, builtins: object): Record<string, object>;
