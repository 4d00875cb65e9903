/** The shapes that all of a program's rules share: its input, what is substituted into that, and its maps. */
import { equatedSorts } from "../../engine/merging.ts";
import type { Program, Sort } from "../../engine/program.ts";
import { canHold, sameSort, sortText } from "../../engine/sorts.ts";
import { type Agenda, Flow, type Growth, type Layer, type Shape } from "./shapes.ts";

/** The head of a list that is not empty. */
export const CONS = "::";

/** A function is followed as its body. */
export function bodySort(sort: Sort): Sort {
  return sort.kind === "arrow" ? bodySort(sort.to) : sort;
}

function perSort<Value>(make: (sort: Sort) => Value): (sort: Sort) => Value {
  const made = new Map<string, Value>();
  return (sort) => {
    const value = made.get(sortText(sort)) ?? make(sort);
    made.set(sortText(sort), value);
    return value;
  };
}

/** All the maps of one sort. */
interface Maps {
  readonly keys: Flow;
  readonly values: Flow;
  readonly shape: { readonly parts: Shape[] };
}

export class Universe {
  readonly program: Program;
  /** Every shape that adds a layer, in the order of the rules. */
  readonly growing: Shape[] = [];
  private readonly agenda: Agenda = [];
  private readonly equated: ReadonlySet<string>;
  private readonly substitutions: { readonly sort: Sort; readonly shape: Shape }[] = [];

  constructor(program: Program) {
    this.program = program;
    this.equated = equatedSorts(program);
  }

  flow(...shapes: Shape[]): Flow {
    return shapes.reduce((flow: Flow, shape) => flow.add(shape), new Flow(this.agenda));
  }

  grow(growth: Growth, parts: Shape["parts"], argument?: Shape["argument"]): Shape {
    const shape = { growth, parts, argument };
    this.growing.push(shape);
    return shape;
  }

  isEquated(sort: Sort): boolean {
    return this.equated.has(sortText(sort));
  }

  argumentSorts(head: string, sort: Sort): readonly Sort[] {
    return sort.kind === "list" ? [sort.element, sort] : (this.program.constructors.get(head)?.args ?? []);
  }

  /** Subterms of the input or of the program's closed terms, as they were written. */
  readonly given = perSort(
    (sort): Flow => this.flow({ parts: [], argument: ({ head }, at) => this.given(this.inside(head, sort, at)) }),
  );

  /** The same, after substitution has filled in some of their bound variables. */
  readonly filled = perSort((sort): Flow => {
    const parts = this.partSorts(sort).map((part) => this.instances(bodySort(part)));
    const argument = ({ head }: Layer, at: number): Flow => this.filled(this.inside(head, sort, at));
    return this.flow({ parts, argument }).include(this.substituted(sort));
  });

  /** What is put in the place of bound variables of the sort. */
  readonly substituted = perSort(() => this.flow());

  /** Finite if all that is substituted anywhere inside a term of the sort is. */
  readonly instances = perSort((sort): Shape => {
    const parts: Shape[] = [];
    this.agenda.push(() => {
      const inside = perSort((binder) => canHold(this.program, (other) => sameSort(other, binder))(sort));
      for (const { sort, shape } of this.substitutions) if (inside(sort)) parts.push(shape);
    });
    return { parts };
  });

  /** Every term of the sort. */
  readonly everything = perSort((sort) => this.flow().include(this.filled(sort)));

  /** What the terms of a truncated sort hold besides each other. */
  readonly payload = perSort((sort) => ({ parts: [this.instances(sort)] }));

  readonly maps = perSort((sort): Maps => {
    const [keys, values] = this.partSorts(sort).map((part) => this.flow().include(this.filled(bodySort(part))));
    return { keys, values, shape: { parts: [this.instances(sort)] } };
  });

  /** Notes that `argument` may replace a bound variable, and that the result is finite if `shape` is. */
  substitute(sort: Sort, argument: Flow, shape: Shape): void {
    this.substituted(sort).include(argument);
    this.substitutions.push({ sort, shape });
  }

  /** What a pattern finds at a position. In a sort with equalities it may match any spelling. */
  argumentOf(subject: Flow, sort: Sort, pattern: Layer, position: number): Flow {
    const found = this.flow();
    (this.isEquated(sort) ? this.everything(sort) : subject).each((shape) => {
      const argument = shape.argument?.(pattern, position);
      if (argument) found.include(argument);
    });
    return found;
  }

  /** To be called once, when every rule has been read. */
  settle(): void {
    for (let task = this.agenda.pop(); task; task = this.agenda.pop()) task();
  }

  private inside(head: string, sort: Sort, position: number): Sort {
    return bodySort(this.argumentSorts(head, sort)[position]);
  }

  private partSorts(sort: Sort): readonly Sort[] {
    if (sort.kind === "list") return [sort.element, sort];
    if (sort.kind === "map") return [sort.key, sort.value];
    if (sort.kind !== "declared") return [];
    return [...this.program.constructors.values()].flatMap((made) => (made.sort === sort.name ? made.args : []));
  }
}
