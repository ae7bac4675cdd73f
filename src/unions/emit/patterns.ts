import { propertyName } from "../../core/source-text.js";
import type { Data } from "../model/data.js";
import type { FileScope } from "./scope.js";

/** An outline as a TypeScript type, by which `Extract` finds the case as the user declared it, brands and all. */
export function patternOf(scope: FileScope, data: Data): string {
  const inner = (part: Data): string => patternOf(scope, part);
  const enclosed = (part: Data): string => (/^\w+$/.test(inner(part)) ? inner(part) : `(${inner(part)})`);
  switch (data.kind) {
    case "literal":
      return data.code;
    case "primitive":
      return data.type === "function" ? "Function" : data.type;
    case "template":
      return /^(?:[^$]|\$(?!\{)|\$\{(?:string|number|bigint)\})*$/.test(data.text) && data.text.includes("${")
        ? `\`${data.text}\``
        : "string";
    case "never":
      return "never";
    case "reference":
      return "object";
    case "union":
      return [...new Set(data.members.map(inner))].join(" | ");
    case "array":
      return `readonly ${enclosed(data.item)}[]`;
    case "set":
      return `ReadonlySet<${inner(data.item)}>`;
    case "map":
      return `ReadonlyMap<${inner(data.key)}, ${inner(data.value)}>`;
    case "instance": {
      // Unlike the name of a class, this needs no type arguments.
      const type = `typeof ${scope.refer(data.origin, "type")}.prototype`;
      return data.fields.kind === "object" ? `(${type} & ${inner(data.fields)})` : type;
    }
    case "tuple": {
      const elements = data.elements.map(({ data: part, arity }) =>
        arity === "required" ? inner(part) : arity === "rest" ? `...${enclosed(part)}[]` : `${enclosed(part)}?`,
      );
      return `readonly [${elements.join(", ")}]`;
    }
    case "object": {
      const members = data.properties.map(
        ({ name, data: part, isOptional }) => `${propertyName(name)}${isOptional ? "?" : ""}: ${inner(part)}`,
      );
      return members.length === 0 ? "object" : `{ ${members.join("; ")} }`;
    }
    default:
      return "unknown";
  }
}
