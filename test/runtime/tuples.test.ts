import { test } from "vitest";
import { define, expectLoad, json, number, optional } from "./support.js";

test.each([
  [{ maxItems: 5 }, [1, 2, 3], "at most 2 items"],
  [{ maxItems: 1 }, [1, 2], "must have 1 item"],
  [{ minItems: 2 }, [1], "must have 2 items"],
])("of a tuple's own length and %j, the tighter bound wins", (tags, pair, message) => {
  const definition = define({ pair: { type: "array", positions: [number, optional(number)], ...tags } });
  expectLoad({ definition, files: json({ pair }), error: [message] });
});
