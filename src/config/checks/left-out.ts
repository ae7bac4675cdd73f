import { describePlace, errorAt, type Finding } from "../../core/finding.js";
import { listFirst } from "../../core/strings.js";
import type { OptionRoot, OptionsModel } from "../model/model.js";

const MOST_NAMED = 5;

function rootFindings({ type, leftOut }: OptionRoot): Finding[] {
  const required = leftOut
    .filter(({ isRequired }) => isRequired)
    .map(({ key, reason, place }) => {
      const remedy = place ? "make it optional, or move it out of the options" : "list it in config.excludeKeys";
      return errorAt(
        place,
        "options-member-unbindable",
        `${key} is required but cannot come from text, as ${reason}; ${remedy}`,
      );
    });
  const optional = leftOut.filter(({ isRequired }) => !isRequired);
  // One member may stand behind many keys, and is reported at the first.
  const byPlace = new Map<string, Pick<Finding, "place" | "message">>();
  for (const { key, reason, place } of optional) {
    const member = place && `${describePlace(place)} ${key.split(":").at(-1)}`;
    if (member && !byPlace.has(member)) byPlace.set(member, { place, message: `${key} is left out, as ${reason}` });
  }
  // A dependency may have hundreds, about which nothing can be done.
  const foreign = [...new Set(optional.filter(({ place }) => !place).map(({ key }) => key))];
  const summary =
    foreign.length === 0
      ? []
      : [
          {
            message: `members of ${type.name} that cannot come from text are left out: ${listFirst(foreign, MOST_NAMED)}`,
          },
        ];
  return [
    ...required,
    ...[...byPlace.values(), ...summary].map((notice): Finding => ({
      id: "options-member-left-out",
      severity: "notice",
      ...notice,
    })),
  ];
}

/** Members that cannot come from text: an error where the type needs them, else a notice. */
export function checkLeftOut({ roots }: OptionsModel): Finding[] {
  return roots.flatMap(rootFindings);
}
