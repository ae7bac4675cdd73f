// What the generated `caseOf` gives for a case. An `@alias` can make that anything, so the guards are asked first.
import { isIdentifier, isPropertyAccessExpression, type CallExpression, type Node } from "typescript/ast";
import type { Symbol, Type } from "typescript/sync";
import type { ProgramReader } from "../program-reader.js";
import type { UnionCase } from "./cases.js";
import { membersOf, unitOf } from "./types.js";

/** One of the results of a `caseOf`. */
export interface CaseName {
  readonly type: Type;
  readonly folded: string;
  /** What the guard of that name narrows to. */
  readonly guarded: Type | undefined;
}

function fold(name: unknown): string {
  return String(name)
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();
}

export function calledSymbol(reader: ProgramReader, callee: Node): Symbol | undefined {
  const isNamed = isIdentifier(callee) || isPropertyAccessExpression(callee);
  const symbol = isNamed ? reader.checker.getSymbolAtLocation(callee) : undefined;
  return symbol && reader.target(symbol);
}

/** What stands beside a `caseOf`: the members of `Job`, or the exports of the file of `caseOfJob`. */
function neighboursOf(reader: ProgramReader, callee: Node): { suffix: string; symbols: readonly Symbol[] } {
  const { checker } = reader;
  if (isPropertyAccessExpression(callee) && callee.name.text === "caseOf")
    return { suffix: "", symbols: checker.getTypeAtLocation(callee.expression).getProperties() };
  const called = calledSymbol(reader, callee);
  const file = called && reader.nodesOf(called)[0]?.getSourceFile();
  const module = file && checker.getSymbolOfSourceFile(file.fileName);
  return {
    suffix: fold(called?.name.replace("caseOf", "")),
    symbols: module ? checker.getExportsOfModule(module) : [],
  };
}

export function caseNamesOf(reader: ProgramReader, call: CallExpression): CaseName[] {
  const { checker } = reader;
  const { suffix, symbols } = neighboursOf(reader, call.expression);
  const guards = new Map(symbols.map((symbol) => [fold(symbol.name), symbol]));
  return membersOf(checker.getTypeAtLocation(call))
    .filter((type) => type.isStringLiteralType())
    .map((type) => {
      const folded = fold(type.value);
      const guard = guards.get(`is${folded}${suffix}`);
      const [signature] = guard ? checker.getTypeOfSymbol(reader.target(guard)).getCallSignatures() : [];
      return { type, folded, guarded: signature && checker.getTypePredicateOfSignature(signature)?.type };
    });
}

/** Nothing where it is in doubt. */
export function caseNameOf({ checker }: ProgramReader, names: readonly CaseName[], one: UnionCase): Type | undefined {
  const { member, tag } = one;
  const fitting = names.filter(({ guarded }) => guarded && checker.isTypeAssignableTo(member, guarded));
  // A special form of another case passes the guards of both.
  const exact = fitting.filter(({ guarded }) => guarded && checker.isTypeAssignableTo(guarded, member));
  const certain = [fitting, exact].find(({ length }) => length === 1);
  if (certain) return certain[0]?.type;
  const unit = tag?.isShared ? undefined : unitOf(tag?.type ?? member);
  // `Color.Red` is the case `red`, unless all of the enum is the case `color`.
  const written = checker.typeToString(member).replace(/<.*/, "").split(".").toReversed();
  const spellings = [...(unit ? [unit.value] : []), ...written].map(fold);
  return spellings.flatMap((spelling) => names.find(({ folded }) => folded === spelling) ?? [])[0]?.type;
}
