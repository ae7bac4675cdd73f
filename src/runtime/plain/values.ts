/** Stops the shortcut. It is never shown, so it says nothing of the cause. */
export function giveUp(): never {
  throw new Error("Not a plain configuration.");
}

/** A variable's text, which unlike a JSON string says nothing about its type. */
export class VariableText {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export function isPlainRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof VariableText);
}
