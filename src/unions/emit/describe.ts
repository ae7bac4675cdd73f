import { listWords } from "../../core/strings.js";
import { lengthsOf, requiredOf, type Data } from "../model/data.js";
import type { TypeGraph } from "./type-graph.js";

const MOST_WORDS = 12;

export function describeChoice(choices: readonly string[]): string {
  const words = [...new Set(choices)];
  const shown =
    words.length > MOST_WORDS ? [...words.slice(0, MOST_WORDS), `one of ${words.length - MOST_WORDS} more`] : words;
  return listWords(shown, "or");
}

/** A type in words, as it follows "expected". */
export function describe(graph: TypeGraph, type: Data): string {
  const data = graph.resolve(type);
  switch (data.kind) {
    case "literal":
      return data.code;
    case "primitive":
      return `a ${data.type}`;
    case "template":
      return `a string like \`${data.text}\``;
    case "instance":
      return `an instance of ${data.origin.name}`;
    case "parameter":
      return `a value that the guard for ${graph.type.parameters[data.index]?.name} accepts`;
    case "union":
      return describeChoice(data.members.map((member) => describe(graph, member)));
    case "tuple": {
      const [least, most] = lengthsOf(data);
      return `an array of length ${least}${least === most ? "" : most === Infinity ? " or more" : ` to ${most}`}`;
    }
    case "object": {
      const names = requiredOf(data).map(({ name }) => name);
      return names.length === 0 ? "an object" : `an object with ${listWords(names, "and")}`;
    }
    default:
      return {
        any: "a value",
        never: "nothing",
        reference: "an object",
        array: "an array",
        set: "a Set",
        map: "a Map",
        ref: "a value",
      }[data.kind];
  }
}
