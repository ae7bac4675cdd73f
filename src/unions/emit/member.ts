import { block, documented } from "./code.js";

/** Something that a union's object has, and that its file exports by a name of its own too. */
export interface Member {
  /** Its keys in the object. */
  readonly keys: readonly string[];
  /** The expression that stands under those keys. */
  readonly value: string;
  /** The exported declaration. */
  readonly code: string;
  /** Unlike a function, a constant must be declared above the object. */
  readonly isConstant?: boolean;
}

export interface MemberFunction {
  readonly keys: readonly string[];
  readonly name: string;
  readonly doc: string;
  /** What follows the name. */
  readonly signature: string;
  readonly body: readonly string[];
}

export function functionMember({ keys, name, doc, signature, body }: MemberFunction): Member {
  return { keys, value: name, code: documented(doc, block(`export function ${name}${signature}`, body)) };
}

export function constantMember(key: string, name: string, doc: string, value: string): Member {
  return { keys: [key], value: name, code: documented(doc, `export const ${name} = ${value};`), isConstant: true };
}
