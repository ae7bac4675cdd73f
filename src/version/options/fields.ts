import { isJsonObject } from "../../core/read.js";
import { listWords } from "../../core/strings.js";
import { LARGEST_INTEGER } from "../declared-version.js";
import { UnreadableJson } from "./lenient-json.js";

/** The members of an object, converted as Json.NET does: names in any case, numbers and booleans in quotes. */
export class Fields {
  private readonly members: ReadonlyMap<string, unknown>;

  constructor(value: unknown, name: string) {
    if (!isJsonObject(value)) throw mismatch(name, value, "an object");
    this.members = new Map(Object.entries(value).map(([key, member]) => [key.toLowerCase(), member]));
  }

  /** `null` counts as absent. */
  raw(name: string): unknown {
    return this.members.get(name.toLowerCase()) ?? undefined;
  }

  text(name: string): string | undefined {
    const value = this.raw(name);
    return value === undefined ? undefined : asText(name, value);
  }

  texts(name: string): string[] | undefined {
    const value = this.raw(name);
    if (value === undefined) return undefined;
    if (!Array.isArray(value)) throw mismatch(name, value, "a list");
    return value.map((item) => asText(name, item));
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    if (!text) return undefined;
    if (!/^\s*[+-]?\d+(\.\d*)?\s*$/.test(text)) throw mismatch(name, text, "a number");
    return Number(text);
  }

  integer(name: string): number | undefined {
    const number = this.number(name);
    if (number === undefined || (Number.isInteger(number) && Math.abs(number) <= LARGEST_INTEGER)) return number;
    throw mismatch(name, number, "a whole number");
  }

  boolean(name: string): boolean | undefined {
    const value = this.raw(name);
    if (typeof value === "number") return value !== 0;
    const text = this.text(name)?.trim().toLowerCase();
    if (!text) return undefined;
    if (text !== "true" && text !== "false") throw mismatch(name, value, "true or false");
    return text === "true";
  }

  /** A choice may also be given by its position, as .NET's enums are numbers. */
  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name)?.trim();
    if (!text) return undefined;
    const chosen = choices.find((choice, index) => choice.toLowerCase() === text.toLowerCase() || `${index}` === text);
    if (chosen === undefined) throw mismatch(name, text, listWords(choices, "or"));
    return chosen;
  }

  /** What `read` makes of a nested object, if there is one. */
  section<Section>(name: string, read: (fields: Fields) => Section): Section | undefined {
    const value = this.raw(name);
    return value === undefined ? undefined : read(new Fields(value, name));
  }
}

function asText(name: string, value: unknown): string {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return String(value);
  throw mismatch(name, value, "a single value");
}

function mismatch(name: string, value: unknown, expected: string): UnreadableJson {
  return new UnreadableJson(`${name} is ${JSON.stringify(value)}, but must be ${expected}`);
}
