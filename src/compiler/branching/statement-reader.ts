import { isStringLiteral, type CallExpression, type Node } from "typescript/ast";
import type { Type } from "typescript/sync";
import { mapTests, testsOf, type Branching, type Verdict } from "../../shape/branching.js";
import type { ProgramReader } from "../program-reader.js";
import { Answers } from "./answers.js";
import { caseNameOf, caseNamesOf, type CaseName } from "./case-names.js";
import { casesOf, describeCase, tagNamed, type UnionCase } from "./cases.js";
import { isContinued } from "./continuation.js";
import { itemsOf, lookupOf } from "./lists.js";
import { readingsOf, subjectKey, type Reading } from "./readings.js";
import { unwrap, type OpenStatement, type Test } from "./statements.js";
import type { TaggedUnions, UnionValue } from "./tagged-unions.js";
import { isNullish, isOpen, membersOf, typeofOf } from "./types.js";
import { equalsVerdict, falsyVerdict, guardVerdict, instanceVerdict, inVerdict, listedVerdict } from "./verdicts.js";

/** An expression that a test looks at, and what the test says about each type that it may have. */
interface Question {
  readonly operand: Node;
  readonly reading: Reading;
  readonly verdict: (type: Type) => Verdict;
}

const knownTypes = new Answers<Type>();
const knownItems = new Answers<readonly Type[] | undefined>();
const knownNames = new Answers<readonly CaseName[]>();

/** Reads one statement. Types are asked for late, since most statements turn out to be about no union. */
export class StatementReader {
  private readonly reader: ProgramReader;
  private readonly statement: OpenStatement;
  private readonly readings = new Map<Node, Reading[]>();
  private readonly caseNames = new Map<UnionCase, Type | undefined>();

  constructor(reader: ProgramReader, statement: OpenStatement) {
    this.reader = reader;
    this.statement = statement;
  }

  /** One for each union value that the first branch asks about; any other could be taken by that branch. */
  read(unions: TaggedUnions): Branching[] {
    const [first] = this.statement.branches;
    const seen = new Set<string>();
    return (first ? testsOf(first) : [])
      .flatMap((test) => this.questionsOf(test))
      .flatMap((question) => {
        const key = subjectKey(question.reading.subject);
        const value = seen.has(key) ? undefined : unions.valueOf(question.reading.subject);
        seen.add(key);
        return value ? [this.branchingOver(value, question)] : [];
      });
  }

  private branchingOver(value: UnionValue, first: Question): Branching {
    const { form, node, branches } = this.statement;
    const key = subjectKey(first.reading.subject);
    const asked = branches.map((branch) =>
      mapTests(branch, (test) => this.questionsOf(test).find(({ reading }) => subjectKey(reading.subject) === key)),
    );
    const tested = asked.flatMap(testsOf).flatMap((one) => (one?.reading.view === "property" ? one.reading.name : []));
    const cases = casesOf(this.reader, value, tested).filter((one) => this.canReach(one, first));
    const verdictOf = (question: Question | undefined, one: UnionCase): Verdict => {
      const type = question && this.typeSeen(question.reading, one);
      return type ? question.verdict(type) : "maybe";
    };
    const verdicts = asked.map((branch) =>
      mapTests(branch, (question) => cases.map((one) => verdictOf(question, one))),
    );
    const tests = verdicts.flatMap(testsOf);
    const isToldFromItsLike = ({ tag }: UnionCase, index: number): boolean =>
      cases.some((other, at) => other.tag?.type === tag?.type && tests.some((test) => test[at] !== test[index]));
    const nameOf = (one: UnionCase, index: number): string => {
      const name = first.reading.view === "case" ? this.typeSeen(first.reading, one) : undefined;
      if (name) return describeCase(this.reader, { member: name });
      const needsType = one.tag?.isShared && isToldFromItsLike(one, index);
      return describeCase(this.reader, needsType ? { member: one.member } : one);
    };
    return {
      form,
      place: this.reader.placeOf(node),
      union: value.union.name,
      cases: cases.map(nameOf),
      branches: verdicts,
      isContinued: isContinued(node, [first.reading.subject, first.operand]),
    };
  }

  /** A tag may be narrowed apart from the value that it was read from. */
  private canReach(one: UnionCase, { operand, reading }: Question): boolean {
    const seen = reading.view === "value" ? undefined : this.typeSeen(reading, one);
    if (seen === undefined) return true;
    const { checker } = this.reader;
    return membersOf(this.typeAt(operand)).some((left) => equalsVerdict(checker, seen, left, false) !== "never");
  }

  /** The type that an expression has for one case, if that is known. */
  private typeSeen(reading: Reading, one: UnionCase): Type | undefined {
    const { checker } = this.reader;
    if (isOpen(one.member)) return undefined;
    switch (reading.view) {
      case "value":
        return one.member;
      case "typeof":
        return checker.getStringLiteralType(typeofOf(one.member));
      case "property":
        if (isNullish(one.member)) return checker.getUndefinedType();
        return tagNamed(this.reader, one, reading.name);
      case "case": {
        const names = knownNames.get(reading.call, "names", () => caseNamesOf(this.reader, reading.call));
        if (!this.caseNames.has(one)) this.caseNames.set(one, caseNameOf(this.reader, names, one));
        return this.caseNames.get(one);
      }
    }
  }

  private questionsOf(test: Test): Question[] {
    const { checker } = this.reader;
    switch (test.kind) {
      case "equals": {
        const { operand, other, isLoose } = test;
        const comparing = (left: Node, right: Node): Question[] =>
          this.about(left, (type) => equalsVerdict(checker, type, this.typeAt(right), isLoose));
        return [...comparing(operand, other), ...comparing(other, operand)];
      }
      case "instanceof":
        return this.about(test.operand, (type) => instanceVerdict(checker, type, this.typeAt(test.other)));
      case "in":
        return this.about(test.operand, (type) => inVerdict(type, this.typeAt(test.other)));
      case "falsy":
        return this.about(test.operand, falsyVerdict);
      case "call":
        return this.questionsOfCall(test.operand);
    }
  }

  /** A type guard, or a look-up in a list. */
  private questionsOfCall(call: CallExpression): Question[] {
    const { checker } = this.reader;
    const { type: guarded, parameterIndex } =
      checker.getTypePredicateOfSignature(checker.getResolvedSignature(call)) ?? {};
    const argument = parameterIndex === undefined ? undefined : call.arguments[parameterIndex];
    if (guarded && argument) return this.about(unwrap(argument), (type) => guardVerdict(checker, type, guarded));
    const lookup = lookupOf(call);
    if (lookup === undefined) return [];
    const items = (): readonly Type[] | undefined =>
      knownItems.get(call, "items", () => itemsOf(this.reader, lookup.list));
    return this.about(lookup.sought, (type) => listedVerdict(checker, type, items()));
  }

  private about(operand: Node, verdict: Question["verdict"]): Question[] {
    const readings = this.readings.get(operand) ?? readingsOf(this.reader, operand);
    this.readings.set(operand, readings);
    return readings.map((reading) => ({ operand, reading, verdict }));
  }

  private typeAt(node: Node): Type {
    const { checker } = this.reader;
    // A string has the same type wherever it is written.
    const [subject, question] = isStringLiteral(node) ? [checker, node.text] : [node, "type"];
    return knownTypes.get(subject, question, () => checker.getTypeAtLocation(node));
  }
}
