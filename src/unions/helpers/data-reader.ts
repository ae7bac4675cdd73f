import type { Helper } from "./helper.js";

export const DATA_READER: Helper = {
  names: ["dataReader"],
  needs: ["eachObject"],
  code: `/** Whether an object is of a class that JSON and equality know nothing about. */
function isForeign(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null || Array.isArray(value)) return false;
  return !/ (Date|Map|Set|URL|RegExp|Uint8Array)]/.test(Object.prototype.toString.call(value));
}

/** Its own fields. Where the declared ones come from getters, its own are its workings, so then those alone. */
function dataOf(instance: object, keys: readonly string[]): object | undefined {
  const declared = keys
    .map((key) => [key, propertyOf(instance, key)] as const)
    .filter(([, part]) => part !== undefined);
  if (declared.every(([key]) => isListed(instance, key))) return { ...instance };
  return declared.some(([, part]) => typeof part === "function") ? undefined : Object.fromEntries(declared);
}

/** The data of each instance that stands where the type has a plain object. */
function dataOfInstances(root: unknown, table: Table): Map<object, object> {
  const found = new Map<object, object>();
  eachObject(root, table, (value, { keys }) => {
    const data = keys && isForeign(value) ? dataOf(value, keys) : undefined;
    // One instance can stand in places of two types.
    if (data) found.set(value, { ...data, ...found.get(value) });
    return found.get(value) ?? value;
  });
  return found;
}

/** Gives the plain data for such an instance within \`root\`, and other objects as they are. */
function dataReader(root: unknown, table: Table | undefined): (value: object) => object {
  let found: Map<object, object> | undefined;
  return (value) => {
    if (table === undefined || !isForeign(value)) return value;
    return (found ??= dataOfInstances(root, table)).get(value) ?? value;
  };
}`,
};
