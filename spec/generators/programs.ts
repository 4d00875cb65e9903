/** Well-sorted programs, as text. A few are not stratified, and the checker refuses those. */
import fc from "fast-check";
import { type Tape, written } from "./tape.ts";
import { isMap, type Mode, SORTS, type SortName, TermWriter, WEIGHT } from "./terms.ts";

export interface Features {
  /** Linear predicates and fresh names. */
  readonly linear: boolean;
  readonly equalities: boolean;
  /** Integers in every sort of term, and much arithmetic on them. */
  readonly numeric?: boolean;
}

export interface PredicateShape {
  /** With its `!`, if it is persistent. */
  readonly name: string;
  readonly args: readonly SortName[];
}

const shape = (name: string, ...args: SortName[]): PredicateShape => ({ name, args });

/** A program keeps to one theme, so that its rules feed one another. */
const THEMES: readonly (readonly PredicateShape[])[] = [
  [shape("p", "exp"), shape("q", "exp", "exp"), shape("r", "exp")],
  [shape("p", "exp"), shape("q", "key", "exp"), shape("r", "exp -> exp")],
  [shape("p", "int"), shape("q", "int", "int"), shape("r", "key", "int")],
  [shape("p", "key"), shape("q", "key", "list(key)"), shape("r", "list(key)")],
  [shape("p", "exp"), shape("q", "list(exp)"), shape("r")],
  [shape("p", "key", "exp"), shape("q", "map(key, exp)"), shape("r", "exp")],
  [shape("p", "exp", "dest"), shape("q", "dest", "dest"), shape("r", "dest")],
];

const NUMERIC_THEMES: readonly (readonly PredicateShape[])[] = [
  [shape("p", "int"), shape("q", "int", "int"), shape("r", "key", "int")],
  [shape("p", "key"), shape("q", "key", "int"), shape("r", "key")],
  [shape("p", "tree"), shape("q", "tree", "int"), shape("r", "int")],
  [shape("p", "tree"), shape("q", "box"), shape("r", "tree")],
  [shape("p", "int"), shape("q", "list(int)"), shape("r", "list(int)")],
  [shape("p", "key", "int"), shape("q", "map(key, int)"), shape("r", "key")],
  [shape("p", "int", "dest"), shape("q", "dest", "dest"), shape("r", "dest")],
];

export interface Vocabulary {
  readonly features: Features;
  readonly lower: readonly PredicateShape[];
  /** Concluded by the rules that use `not`, and read by no others. */
  readonly upper: readonly PredicateShape[];
}

function vocabulary(theme: readonly PredicateShape[], features: Features): Vocabulary {
  const renamed = (prefix: string) => theme.map(({ name, args }) => shape(prefix + name, ...args));
  return { features, lower: [...(features.linear ? renamed("t") : []), ...renamed("!")], upper: renamed("!u") };
}

function applied(name: string, args: readonly string[]): string {
  return args.length === 0 ? name : `${name}(${args.join(", ")})`;
}

export function atom(writer: TermWriter, { name, args }: PredicateShape, mode: Mode): string {
  return applied(
    name,
    args.map((sort) => writer.term(sort, mode)),
  );
}

const isLinear = ({ name }: PredicateShape): boolean => !name.startsWith("!");

function equatable({ lower }: Vocabulary): SortName[] {
  const sorts = lower.flatMap(({ args }) => args);
  const direct = sorts.filter((sort) => sort in EQUATIONS);
  return direct.length > 0 ? direct : ["exp"];
}

function guard(tape: Tape, writer: TermWriter, negative: boolean): string[] {
  if (writer.variables.length === 0) return [];
  const { name, sort } = tape.pick(writer.variables);
  const value = (of: SortName): string => writer.term(of, "value");
  if (isMap(sort)) {
    return [tape.oneIn(3) ? `${value("key")} notin ${name}` : `${writer.term("key", "pattern")} in ${name}`];
  }
  if (sort === "int" && tape.oneIn(5)) return [`choose ${writer.declare("int")} in ${name} .. 2`];
  if (sort === "int" && !tape.oneIn(3)) return [`${name} ${tape.pick(["<", "<=", ">", ">=", "!="])} ${value("int")}`];
  if ((negative || sort === "key") && tape.oneIn(2)) return [`${name} != ${value(sort)}`];
  if (sort === "exp -> exp") return [];
  const known = tape.oneIn(2) ? value(sort) : name;
  return [`${writer.term(sort, "pattern")} = ${known === "[]" ? name : known}`];
}

/** A rule before it has a name. */
export interface RuleText {
  readonly premises: readonly string[];
  readonly fresh: readonly { readonly name: string; readonly sort: SortName }[];
  readonly defined: readonly string[];
  readonly conclusions: readonly string[];
  /** Those that the premises bind. */
  readonly variables: TermWriter["variables"];
}

export function rule(tape: Tape, words: Vocabulary): RuleText {
  const { features, lower, upper } = words;
  const writer = new TermWriter(tape, features);
  const isUpper = tape.oneIn(features.equalities ? 8 : features.numeric ? 3 : 5);
  const shapes = tape.several(1, tape.oneIn(3) ? 3 : 2, () => tape.pick(isUpper ? [...lower, upper[0]] : lower));
  const consumes = shapes.some(isLinear);
  const premises = shapes.map((predicate) => atom(writer, predicate, "pattern"));
  if (tape.oneIn(2)) premises.push(...guard(tape, writer, isUpper || !features.equalities));
  if (isUpper) {
    const { name, args } = tape.pick(lower.filter((predicate) => !isLinear(predicate)));
    const values = args.map((sort) => (tape.oneIn(4) ? "_" : writer.term(sort, "value", 1)));
    premises.push(`not ${applied(name, values)}`);
  }
  const variables = [...writer.variables];

  const conclusions: string[] = [];
  const [fresh, defined]: [{ name: string; sort: SortName }[], string[]] = [[], []];
  if (consumes && tape.oneIn(2)) {
    const sort = lower.some(({ args }) => args.includes("dest")) ? "dest" : "exp";
    fresh.push({ name: writer.declare(sort), sort });
  }
  if (tape.oneIn(5)) {
    const value = `f(${writer.term("exp", "value", 1)})`;
    defined.push(writer.declare("exp"));
    conclusions.push(`${defined[0]} = ${value}`);
  }
  if (features.equalities && !isUpper && tape.oneIn(3)) {
    const sort = tape.pick(equatable(words));
    const [left, right] = [writer.term(sort, "value", 1), writer.term(sort, "value")];
    if (left !== "[]" || right !== "[]") conclusions.push(`${left} = ${right}`);
  }
  const targets = isUpper ? upper : lower.filter((predicate) => consumes || !isLinear(predicate));
  conclusions.push(...tape.several(consumes ? 0 : 1, 2, () => atom(writer, tape.pick(targets), "value")));
  const used = fresh.filter(({ name }) => conclusions.some((text) => new RegExp(`\\b${name}\\b`).test(text)));
  return { premises, fresh: used, defined, conclusions, variables };
}

const EQUATIONS: Partial<Record<SortName, readonly string[]>> = {
  exp: [
    "equation f(f(X)) = X.",
    "equation f(f(X)) = f(X).",
    "equation g(X, Y) = g(Y, X).",
    "equation g(X, Y) = g(X, Z).",
    "equation g(X, X) = X.",
    "equation f(X) = g(X, X).",
    "equation lam(\\x. B) = B.",
    "truncate exp to 1.",
    "truncate exp to 2.",
  ],
  dest: ["equation under(under(D)) = D.", "truncate dest to 1.", "truncate dest to 0."],
  "list(key)": ["equation k1 :: K :: L = k1 :: M.", ...[0, 1, 2].map((depth) => `truncate list(key) to ${depth}.`)],
  "list(exp)": ["equation f(X) :: L = f(X) :: M.", "equation a :: L = L.", "truncate list(exp) to 1."],
  "list(int)": ["equation X :: Y :: L = Y :: L.", ...[0, 1, 1, 2].map((depth) => `truncate list(int) to ${depth}.`)],
  tree: [
    ...[1, 2, 1, 0].map((depth) => `truncate tree to ${depth}.`),
    "equation node(X, node(Y, T)) = node(Y, T).",
    "equation node(X + 1, leaf(X)) = boxed(box(leaf(X))).",
  ],
  box: ["equation empty = keyed(k1).", "truncate box to 1.", "equation box(bare) = empty."],
};

export function equation(tape: Tape, words: Vocabulary): string {
  const sort = tape.pick(equatable(words));
  if (tape.oneIn(2)) return tape.pick(EQUATIONS[sort] ?? []);
  const writer = new TermWriter(tape);
  const left = writer.term(sort, tape.oneIn(4) ? "rigid" : "value");
  const right = writer.term(sort, "value", 1);
  return /[a-z]/.test(left + right) ? `equation ${left} = ${right}.` : "";
}

/** Rules that merge two small terms once a clock has run, by when the joins that it enables have been tried. */
function lateMerge(tape: Tape, words: Vocabulary): string {
  const sort = tape.pick(equatable(words));
  const writer = new TermWriter(tape);
  const sides = [0, 1].map((depth) => writer.term(sort, "value", depth));
  return `!clock(${1 + tape.below(CLOCK_ENDS)}) -o (${sides[0]} : ${sort}) = ${sides[1]}`;
}

const CLOCK_ENDS = 4;
const CLOCK = `pred !clock(int). !clock(0). rule tick: !clock(N), N < ${CLOCK_ENDS} -o !clock(N + 1).`;

export interface ProgramText {
  readonly words: Vocabulary;
  /** The one at position N is called rN. */
  readonly rules: readonly RuleText[];
  readonly text: string;
}

function ruleLine({ premises, fresh, defined, conclusions }: RuleText, position: number): string {
  const existentials = [...fresh.map(({ name }) => name), ...defined];
  const binder = existentials.length > 0 ? `exists ${existentials.join(", ")}. ` : "";
  return `rule r${position}: ${premises.join(", ")} -o ${binder}${conclusions.join(", ") || "()"}.`;
}

function programsOver(words: Vocabulary): fc.Arbitrary<ProgramText> {
  const fact = (tape: Tape): string => `${atom(new TermWriter(tape), tape.pick(words.lower), "value")}.`;
  const most = words.features.equalities ? 2 : 0;
  return fc
    .tuple(
      fc.array(
        written(96, (tape) => rule(tape, words)),
        { minLength: 1, maxLength: 8, size: "max" },
      ),
      fc.array(written(24, fact), { minLength: 1, maxLength: 24, size: "max" }),
      fc.array(
        written(24, (tape) => equation(tape, words)),
        { maxLength: most },
      ),
      fc.array(
        written(12, (tape) => lateMerge(tape, words)),
        { maxLength: most },
      ),
    )
    .map(([rules, facts, equations, merges]) => {
      const predicates = [...words.lower, ...words.upper].map(({ name, args }) => `pred ${applied(name, args)}.`);
      const late = merges.length > 0 ? [CLOCK, ...merges.map((text, at) => `rule late${at}: ${text}.`)] : [];
      const header = words.features.numeric ? `${SORTS} ${WEIGHT}` : SORTS;
      const lines = [header, predicates.join(" "), ...rules.map(ruleLine), ...late, ...new Set(equations), ...facts];
      return { words, rules, text: lines.join("\n") };
    });
}

export function programs(features: Features): fc.Arbitrary<ProgramText> {
  return fc.oneof(
    ...(features.numeric ? NUMERIC_THEMES : THEMES).map((theme) => programsOver(vocabulary(theme, features))),
  );
}
