function refuseChange(): never {
  throw new TypeError("The configuration is frozen.");
}

/** `Object.freeze` alone leaves a Map, Set or Date open to its own methods. */
export function freezeValue<Value>(value: Value): Value {
  let mutators: string[] = [];
  if (value instanceof Map) mutators = ["set", "delete", "clear"];
  else if (value instanceof Set) mutators = ["add", "delete", "clear"];
  else if (value instanceof Date)
    mutators = Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith("set"));
  for (const name of mutators) Object.defineProperty(value, name, { value: refuseChange });
  return Object.freeze(value);
}
