import { types } from "node:util";
import { isJsonObject } from "../core/read.js";

/** A value that a user's code gave, in a few words. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 80 ? `${value.slice(0, 77)}...` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint" || typeof value === "symbol") return `a ${typeof value}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "a list";
  if (!isPlainObject(value)) return `an instance of ${value.constructor.name}`;
  const keys = Object.keys(value);
  return keys.length === 0 ? "an empty object" : `an object with ${keys.slice(0, 5).join(", ")}`;
}

/** Also one from another realm, as under Jest. */
function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function refuse(subject: string, value: unknown, wanted: string): never {
  throw new Error(`${subject} is ${describeValue(value)}; it must be ${wanted}`);
}

export function refusePromise(subject: string, value: unknown): void {
  if (!types.isPromise(value)) return;
  // Its rejection would otherwise end the process.
  value.catch(() => undefined);
  throw new Error(
    `${subject} returned a promise; make it synchronous, and await what it needs at the top of its module`,
  );
}

/** Refuses what JSON would silently change, since two different values could then be taken for equal. */
export function checkPlainData(subject: string, value: unknown, holders = new Set<unknown>()): void {
  if (value === undefined || value === null || typeof value === "string" || typeof value === "boolean") return;
  if (Number.isFinite(value)) return;
  if (holders.has(value)) throw new Error(`${subject} contains itself; it must be plain JSON data`);
  if (!Array.isArray(value) && !(isJsonObject(value) && isPlainObject(value)))
    refuse(subject, value, "plain JSON data");
  holders.add(value);
  for (const [key, item] of Object.entries(value)) checkPlainData(`${subject}.${key}`, item, holders);
  holders.delete(value);
}
