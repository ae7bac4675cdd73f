function refuseChange(): never {
  throw new TypeError("The configuration is frozen.");
}

function lockUrl(url: URL): void {
  for (const name of ["append", "delete", "set", "sort"])
    Object.defineProperty(url.searchParams, name, { value: refuseChange });
  for (const [name, accessor] of Object.entries(Object.getOwnPropertyDescriptors(URL.prototype))) {
    if ("set" in accessor) Object.defineProperty(url, name, { value: Reflect.get(url, name) });
  }
}

/** `Object.freeze` alone leaves a Map, Set, Date or URL open to its own methods. */
export function freezeValue<Value>(value: Value): Value {
  let mutators: string[] = [];
  if (value instanceof Map) mutators = ["set", "delete", "clear"];
  else if (value instanceof Set) mutators = ["add", "delete", "clear"];
  else if (value instanceof Date)
    mutators = Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith("set"));
  else if (value instanceof URL) lockUrl(value);
  for (const name of mutators) Object.defineProperty(value, name, { value: refuseChange });
  return Object.freeze(value);
}
