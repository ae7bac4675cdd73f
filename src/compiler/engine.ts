import { API } from "typescript/sync";
import { messageOf, TypepactError } from "../core/errors.js";

/** Starts the compiler, a child process that must be closed. */
export function startCompiler(dir: string): API {
  try {
    return new API({ cwd: dir });
  } catch (error) {
    const remedy = "reinstall typepact with optional dependencies, which hold the compiler for this system";
    throw new TypepactError(`the TypeScript compiler cannot start (${messageOf(error).split("\n")[0]}); ${remedy}`);
  }
}

export function withCompiler<Result>(dir: string, use: (api: API) => Result): Result {
  const api = startCompiler(dir);
  try {
    return use(api);
  } finally {
    api.close();
  }
}
