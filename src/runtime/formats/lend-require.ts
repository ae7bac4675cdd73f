// Under Node, the yaml package is CommonJS that requires built-ins, and an ESM bundle from esbuild has no `require`
// to give it. This module is evaluated just before yaml is, and the loader takes the loan back just after.

function lendRequire(): boolean {
  const host: NodeJS.Process | undefined = globalThis.process;
  if ("require" in globalThis || !host?.versions?.node) return false;
  return Reflect.set(globalThis, "require", (name: string): unknown => host.getBuiltinModule(name));
}

const isRequireLent = lendRequire();

/** Hands on a parser that the loader has imported. */
export function imported<Parser>(parser: Parser): () => Parser {
  if (isRequireLent) Reflect.deleteProperty(globalThis, "require");
  return () => parser;
}
