import { isVariableStatement } from "typescript/ast";
import type { Diagnostic } from "typescript/sync";
import type { PackageProgram } from "./package-program.js";
import { withoutPaths } from "./shown-text.js";
import { trailAt, type Trail } from "./trail.js";
import { viewOf, type TypeView } from "./type-view.js";

/** Something that the compiler refuses in a consumer's code. */
export interface CodeError {
  readonly file: string;
  readonly offset: number;
  readonly line: number;
  readonly column: number;
  readonly code: number;
  /** The compiler's first sentence, and its last, which has the detail. */
  readonly message: string;
}

function lastOf(diagnostic: Diagnostic): Diagnostic {
  const inner = diagnostic.messageChain?.at(-1);
  return inner ? lastOf(inner) : diagnostic;
}

/** A consumer's code, in a program with one version of a package. */
export class CompiledCode {
  private readonly program: PackageProgram;

  constructor(program: PackageProgram) {
    this.program = program;
  }

  get fileNames(): readonly string[] {
    return this.program.program.getSourceFileNames();
  }

  errorsIn(files: readonly string[]): CodeError[] {
    const { program, root } = this.program;
    if (files.length === 0) return [];
    return [...program.getSyntacticDiagnostics(files), ...program.getSemanticDiagnostics(files)].flatMap((error) => {
      const { fileName, pos, startPosition, code } = error;
      if (fileName === undefined) return [];
      const sentences = new Set([error.text, lastOf(error).text]);
      return {
        file: fileName,
        offset: pos,
        line: (startPosition?.line ?? 0) + 1,
        column: (startPosition?.character ?? 0) + 1,
        code,
        message: withoutPaths([...sentences].join(" "), root),
      };
    });
  }

  /** What the code at a place uses. */
  trailAt({ file, offset }: CodeError): Trail {
    return trailAt(this.program, file, offset);
  }

  /** The type of the last constant in each file. */
  lastTypesIn(files: readonly string[]): (TypeView | undefined)[] {
    const { program } = this;
    const names = files.map((file) => {
      const statement = program.program.getSourceFile(file)?.statements.findLast(isVariableStatement);
      return statement?.declarationList.declarations[0]?.name;
    });
    const found = names.filter((name) => name !== undefined);
    const types = found.length > 0 ? program.checker.getTypeAtLocation(found) : [];
    return names.map((name) => {
      const type = name && types[found.indexOf(name)];
      return type && viewOf(program, type);
    });
  }
}
