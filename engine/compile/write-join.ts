/** A join as nested loops, down to the point where its clause fires. */

import type { Relation } from "./catalog.ts";
import { type Clause, concludedBy, decisiveSlots, type Scan, type Test } from "./clause.ts";
import { type Expression, type Slot, slotsIn, subexpressions } from "./expression.ts";
import { type IndexSpecs, keyHash, keysOf } from "./indexes.ts";
import {
  ALIVE,
  ENTRY_MEMBER,
  ENTRY_ROW,
  FIRST_COLUMN,
  JOINED_BITS,
  NEXT_ENTRY,
  SET_CAPACITY,
  SET_START,
  WORD_BLOCK,
  WORD_WIDTH,
} from "./offsets.ts";
import type { Join } from "./plan.ts";
import { asksForOneFact, expressionsOf, type ScanStep, type Step } from "./steps.ts";
import { type FiringContext, fillTuple, type Matched, writeFiring } from "./write-firing.ts";
import { Writer } from "./writer.ts";

export function columnOf(relation: Relation, row: string, column: number): string {
  return `table${relation.id}.cells[${row} + ${FIRST_COLUMN + column}]`;
}

/** Code for where the words of a set lie. */
interface Words {
  readonly array: string;
  readonly start: string;
  readonly length: string;
}

/** The members with which the new row arrives. */
export function deltaOf({ id }: Relation): Words {
  return { array: `table${id}.sets.delta`, start: "0", length: "delta" };
}

function wordsOf(relation: Relation, row: string): Words {
  const header = (cell: number): string => columnOf(relation, row, relation.mergeable.length + cell);
  const length = `${header(SET_CAPACITY)} * ${WORD_WIDTH}`;
  return { array: `table${relation.id}.sets.words`, start: header(SET_START), length };
}

/** Opens loops over a set's joined members, and gives the name of the current one. */
export function eachMember(writer: Writer, { packing }: Relation, { array, start, length }: Words): string {
  const words = writer.constant("words", array);
  const [at, end, rest] = ["at", "end", "rest"].map((word) => writer.name(word));
  writer.open(`for (let ${at} = ${start}, ${end} = ${at} + ${length}; ${at} < ${end}; ${at} += ${WORD_WIDTH}) {`);
  writer.open(`for (let ${rest} = ${words}[${at} + ${JOINED_BITS}]; ${rest} !== 0; ${rest} &= ${rest} - 1) {`);
  writer.line("if (--machine.fuel < 0) machine.refuel();");
  return writer.constant("member", `universe${packing?.universe}.lowest(${words}[${at} + ${WORD_BLOCK}], ${rest})`);
}

/**
 * When nothing later depends on what a scan binds, a second row would only repeat the first one's work. A linear row
 * is also kept from later scans, which is of no account if those would take any row that this one would, and no other.
 */
function isOneEnough(scan: ScanStep, later: readonly Step[], decisive: ReadonlySet<Slot>): boolean {
  const isIdle = ({ args, known }: ScanStep, after: readonly Step[]): boolean => {
    const read = slotsIn(after.flatMap(expressionsOf));
    return [...slotsIn(args)].every((slot) => known.has(slot) || !(read.has(slot) || decisive.has(slot)));
  };
  if (!scan.relation.linear) return isIdle(scan, later);
  const wanted = ({ args, known }: ScanStep): string => {
    const free = [...slotsIn(args)].filter((slot) => !known.has(slot));
    return JSON.stringify(args, (key, value) =>
      key === "slot" && free.includes(value) ? ~free.indexOf(value) : value,
    );
  };
  const isIndifferent = (step: Step, at: number): boolean =>
    step.kind !== "scan" ||
    step.relation !== scan.relation ||
    (wanted(step) === wanted(scan) && isIdle(step, later.slice(at + 1)));
  return later.length > 0 && isIdle(scan, later) && later.every(isIndifferent);
}

/** From here on, a value that outgrows a limit is laid at the clause's door. */
export function takeBlame(writer: Writer, { account }: Clause): void {
  if (account !== undefined) writer.enclose("try {", `} catch (error) { throw machine.blame(error, ${account}); }`);
}

/** A bucket with fewer rows than this is cheap to scan. */
const SHORT_BUCKET = 4;

class JoinWriter {
  private readonly writer: Writer;
  private readonly matched: Matched[] = [];

  constructor(
    private readonly name: string,
    private readonly join: Join,
    private readonly context: JoinContext,
  ) {
    this.writer = new Writer(`function ${name}(row, delta, joined)`, "return false;");
  }

  write(): string {
    const { clause, trigger, steps } = this.join;
    const parts = subexpressions([...steps.flatMap(expressionsOf), ...concludedBy(clause)]);
    if (parts.some(({ kind }) => kind === "builtin")) takeBlame(this.writer, clause);
    if (trigger) {
      this.matchRow(trigger, "row", deltaOf(trigger.relation));
      this.matched.push({ relation: trigger.relation, row: "row" });
    }
    this.handOver();
    this.steps(steps, decisiveSlots(clause));
    writeFiring(this.writer, this.join, this.matched, this.context);
    return this.writer.text();
  }

  private handOver(): void {
    const { writer, join } = this;
    const { indexes, options } = this.context;
    if (!join.rivals?.length || !options.indexes) return;
    const bucketSize = ({ steps: [first] }: Join): string => {
      if (first.kind !== "scan") return String(SHORT_BUCKET);
      const key = keyHash(keysOf(first.args, first.known).map((slot) => `slot${slot}`));
      return `index${indexes.serving(first, first.known).id}.count(${key}, ${SHORT_BUCKET})`;
    };
    writer.line(`if (${bucketSize(join)} === ${SHORT_BUCKET}) {`);
    for (const [at, rival] of join.rivals.entries()) {
      writer.line(`if (${bucketSize(rival)} < ${SHORT_BUCKET}) return ${this.name}_${at}(row);`);
    }
    writer.line("}");
  }

  /** `decisive` is what matters once these steps have matched. */
  private steps(steps: readonly Step[], decisive: ReadonlySet<Slot>): void {
    const { writer } = this;
    for (const [at, step] of steps.entries()) {
      switch (step.kind) {
        case "scan":
          this.scan(step, this.context.options.hoisting && isOneEnough(step, steps.slice(at + 1), decisive));
          break;
        case "test":
          writer.failIf(`!(${this.test(step)})`);
          break;
        case "match":
          writer.match(step.pattern, writer.constant("value", this.canonical(step.value, step.mergeable)));
          break;
        case "each":
          this.each(step);
          break;
        case "absent":
          this.absent(step.steps);
          break;
        default:
          step satisfies never;
      }
    }
  }

  private each({ source, of, pattern }: Step & { kind: "each" }): void {
    const { writer } = this;
    const isDraw = source === "choices" && this.join.clause.consumes;
    const items = `machine.${isDraw ? "draws" : source}(${of.map((part) => writer.value(part)).join()})`;
    const item = writer.name("item");
    writer.open(`for (const ${item} of ${items}) {`);
    writer.line("if (--machine.fuel < 0) machine.refuel();");
    writer.match(pattern, item);
  }

  private absent(steps: readonly Step[]): void {
    const { writer } = this;
    const { depth } = writer;
    const [found, search] = [writer.variableAt(depth, "found"), writer.name("search")];
    const outer = this.matched.length;
    writer.open(`${search}: {`, `break ${search};`);
    this.steps(steps, new Set());
    writer.line(`${found} = 1; break ${search};`);
    writer.closeTo(depth);
    this.matched.length = outer;
    writer.failIf(`${found} === 1`);
  }

  private canonical(expression: Expression, mergeable: boolean): string {
    const value = this.writer.value(expression);
    return mergeable ? `classes.canonical(${value})` : value;
  }

  private test({ comparison, mergeable, left, right }: Test): string {
    const [one, other] = [this.canonical(left, mergeable), this.canonical(right, mergeable)];
    if (comparison === "!=") return `${one} !== ${other}`;
    if (comparison === "in") return `lookUp(terms, ${other}, ${one}) !== 0`;
    if (comparison === "notin") return `lookUp(terms, ${other}, ${one}) === 0`;
    return `terms.numeric(${one}) ${comparison} terms.numeric(${other})`;
  }

  /** A packed column comes as a set of members, or as the one member that an index entry stands for. */
  private matchRow({ relation, args }: Scan, row: string, packed: Words | { member: string }): void {
    const { writer } = this;
    for (const [column, arg] of args.entries()) {
      if (column !== relation.packing?.column) writer.match(arg, columnOf(relation, row, column));
    }
    if (!relation.packing) return;
    const arg = args[relation.packing.column];
    if ("member" in packed) writer.match(arg, packed.member);
    else if (arg.kind === "slot" && this.join.clause.riders.has(arg.slot)) {
      // A rider's slot holds the array that its set lies in.
      writer.unify(arg.slot, packed.array);
      writer.line(`const start${arg.slot} = ${packed.start}, end${arg.slot} = start${arg.slot} + ${packed.length};`);
    } else writer.match(arg, eachMember(writer, relation, packed));
  }

  private scan(scan: ScanStep, needsOneRow: boolean): void {
    const { writer } = this;
    const { catalog, indexes, options } = this.context;
    const { relation, args, known } = scan;
    if (options.indexes && asksForOneFact(scan)) {
      const values = args.map((arg) => writer.value(arg));
      writer.line(fillTuple(relation, values));
      writer.failIf(`!table${relation.id}.has()`);
      return;
    }

    const keyed = options.indexes ? known : new Set<Slot>();
    const spec = indexes.serving(scan, keyed);
    const key = writer.constant("key", keyHash(keysOf(args, keyed).map((slot) => `slot${slot}`)));
    const isShuffled = options.seeded && this.join.clause.consumes;
    const last = writer.constant("last", `index${spec.id}.${isShuffled ? "randomLast" : "last"}(${key})`);
    writer.failIf(`${last} === 0`);
    const [entry, label] = [writer.name("entry"), writer.name("loop")];
    const cells = `index${spec.id}.entries.cells`;
    const done = needsOneRow ? writer.variableAt(writer.depth, "done") : undefined;
    writer.open(`${label}: for (let ${entry} = 0; ${entry} !== ${last}${done ? ` && ${done} === 0` : ""}; ) {`);
    writer.line(`${entry} = ${cells}[(${entry} || ${last}) + ${NEXT_ENTRY}];`);
    writer.line("if (--machine.fuel < 0) machine.refuel();");
    const row = writer.constant("row", `${cells}[${entry} + ${ENTRY_ROW}]`);
    if (relation.linear || catalog.rewritesRows) writer.failIf(`(table${relation.id}.cells[${row}] & ${ALIVE}) === 0`);
    for (const other of this.matched) {
      if (relation.linear && other.relation === relation) writer.failIf(`${row} === ${other.row}`);
    }
    const member = `${cells}[${entry} + ${ENTRY_MEMBER}]`;
    this.matchRow(scan, row, spec.byMember ? { member } : wordsOf(relation, row));
    if (done) writer.line(`${done} = 1;`);
    this.matched.push({ relation, row, loop: { label, rotate: `index${spec.id}.rotate(${key}, ${entry});`, done } });
  }
}

export interface JoinContext extends FiringContext {
  readonly indexes: IndexSpecs;
}

/** The function returns true if it consumed its trigger. */
export function writeJoin(name: string, join: Join, context: JoinContext): string {
  const rivals = (join.rivals ?? []).map((rival, at) => writeJoin(`${name}_${at}`, rival, context));
  return [new JoinWriter(name, join, context).write(), ...rivals].join("\n");
}
