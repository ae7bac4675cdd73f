/**
 * Remembers what the compiler said about its objects, for as long as they live. Each question is a round trip to
 * another process, and every statement over a union asks the same ones.
 */
export class Answers<Answer> {
  private readonly bySubject = new WeakMap<object, Map<string, { readonly answer: Answer }>>();

  get(subject: object, question: string, ask: () => Answer): Answer {
    const answers = this.bySubject.get(subject) ?? new Map<string, { readonly answer: Answer }>();
    const known = answers.get(question) ?? { answer: ask() };
    this.bySubject.set(subject, answers.set(question, known));
    return known.answer;
  }
}
