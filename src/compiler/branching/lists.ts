import {
  isArrayLiteralExpression,
  isAsExpression,
  isIdentifier,
  isNewExpression,
  isPropertyAccessExpression,
  isSpreadElement,
  type CallExpression,
  type Node,
} from "typescript/ast";
import type { Type } from "typescript/sync";
import type { ProgramReader } from "../program-reader.js";
import { unwrap } from "./statements.js";

/** The parts of `list.includes(sought)` or `list.has(sought)`. */
export function lookupOf(call: CallExpression): { readonly list: Node; readonly sought: Node } | undefined {
  const {
    expression: callee,
    arguments: [sought, offset],
  } = call;
  const isLookup = isPropertyAccessExpression(callee) && ["includes", "has"].includes(callee.name.text);
  return isLookup && sought && !offset ? { list: unwrap(callee.expression), sought: unwrap(sought) } : undefined;
}

/** What a list is known to hold: it is written in place, or its type is a tuple. Any other may change. */
export function itemsOf(reader: ProgramReader, list: Node): readonly Type[] | undefined {
  const { checker } = reader;
  if (isAsExpression(list)) return itemsOf(reader, unwrap(list.expression));
  if (isArrayLiteralExpression(list))
    return list.elements.some(isSpreadElement)
      ? undefined
      : list.elements.map((item) => checker.getTypeAtLocation(item));
  if (isNewExpression(list)) {
    const [items] = isIdentifier(list.expression) && list.expression.text === "Set" ? (list.arguments ?? []) : [];
    return items && itemsOf(reader, unwrap(items));
  }
  const type = checker.getTypeAtLocation(list);
  return type.isTupleType() ? checker.getTypeArguments(type) : undefined;
}
