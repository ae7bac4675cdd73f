import type { Property } from "../model/data.js";
import type { UnionType } from "../model/model.js";
import { pascalCase } from "../model/names.js";
import { CheckWriter } from "./checks.js";
import { mergeAlike } from "./merge-alike.js";
import type { FileScope } from "./scope.js";
import { tableOf } from "./table.js";
import { TypeGraph } from "./type-graph.js";

/** Checks in code take about twice the room of the table. Past this many properties, the table serves for both. */
const MOST_PROPERTIES_IN_CODE = 6000;

/** The two forms that a type has in a generated file, each written when it is first needed: checks, and a table. */
export class TypeCode {
  readonly graph: TypeGraph;
  readonly checks: CheckWriter;
  private readonly scope: FileScope;
  private readonly title: string;
  private tableName: string | undefined;

  constructor(scope: FileScope, type: UnionType) {
    this.scope = scope;
    this.graph = new TypeGraph(mergeAlike(type));
    this.checks = new CheckWriter(scope, this.graph);
    this.title = pascalCase(type.origin.name);
  }

  /** Whether a check needs a guard for some type parameter. */
  get needsGuards(): boolean {
    return this.graph.isGeneric(this.graph.type.data);
  }

  /** Those of all the objects within the type. */
  properties(): Property[] {
    return this.graph.reachable.flatMap((data) => (data.kind === "object" ? data.properties : []));
  }

  /** The name of the table. */
  table(): string {
    if (this.tableName === undefined) {
      this.tableName = this.scope.claim(`tableOf${this.title}`);
      this.scope.declare(tableOf(this.scope, this.graph, this.tableName));
    }
    return this.tableName;
  }

  /** Whether `value` has the type. If it needs them, `guards` must be in scope. */
  check(): string {
    if (this.properties().length <= MOST_PROPERTIES_IN_CODE) return this.checks.whole(this.graph.type.data, this.title);
    return `${this.scope.use("fitsTable")}(${this.table()}, value${this.needsGuards ? ", guards" : ""})`;
  }
}
