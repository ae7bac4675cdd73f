// A user's code gets copies, so it cannot change what others see; and what it gives back is checked.
import type { OptionsTransformation } from "../config/transformations/transformation.js";
import { errorAt, type Finding } from "../core/finding.js";
import type { RunnableGenerator, Step } from "../pipeline/generator.js";
import { assertModel } from "./check-model.js";
import { checkFinding, checkResult } from "./check-result.js";
import { checkOptions } from "./generator-options.js";
import type { Failure } from "./modules/failure.js";
import { checkPlainData, refusePromise } from "./values.js";

export type Explain = (error: unknown) => Failure;

export function failureFinding(summary: string, { reason, place }: Failure): Finding {
  return errorAt(place, "generator-failed", `${summary}: ${reason}`);
}

function guardStep(step: Step): Step {
  return (name, input, compute) => {
    checkPlainData(`in the step "${name}", input`, input);
    return step(name, input, (given) => {
      const output = compute(given);
      refusePromise(`the step "${name}"`, output);
      checkPlainData(`in the step "${name}", output`, output);
      return output;
    });
  };
}

export function guardGenerator(generator: RunnableGenerator, explain: Explain): RunnableGenerator {
  const { name, tag, types = [], runsAlways, defaults } = generator;
  const run: RunnableGenerator["run"] = (context) => {
    const faults = defaults ? checkOptions(name, context.options, defaults) : [];
    if (faults.length > 0) return { files: [], findings: faults };
    try {
      const declarations = structuredClone(context.declarations);
      const options = { ...defaults, ...structuredClone(context.options) };
      const result = generator.run({ ...context, declarations, options, step: guardStep(context.step) });
      refusePromise("it", result);
      return checkResult(result);
    } catch (error) {
      return { files: [], findings: [failureFinding(`the generator ${name} failed`, explain(error))] };
    }
  };
  return { name, tag, types, runsAlways, isCustom: true, run };
}

export function guardTransformation(transformation: OptionsTransformation, explain: Explain): OptionsTransformation {
  const { name } = transformation;
  const transform: OptionsTransformation["transform"] = (model, { settings, report }) => {
    try {
      const result: unknown = transformation.transform(structuredClone(model), {
        settings,
        report: (finding) => report(checkFinding("finding", finding)),
      });
      refusePromise("it", result);
      assertModel(result);
      return result;
    } catch (error) {
      report(failureFinding(`the transformation ${name} failed`, explain(error)));
      return model;
    }
  };
  return { name, transform };
}
