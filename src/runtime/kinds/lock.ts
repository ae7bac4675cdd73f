function refuseChange(): never {
  throw new TypeError("The configuration is frozen.");
}

/** `Object.freeze` alone leaves a Map, Set, Date or URL open to its own methods. */
export function lockMethods<Value extends object>(value: Value, methods: readonly string[]): Value {
  for (const name of methods) Object.defineProperty(value, name, { value: refuseChange });
  return value;
}
