import { abstractMemberAdded } from "./abstract-member-added.js";
import { aliasBecameInterface } from "./alias-became-interface.js";
import { anyReplaced } from "./any-replaced.js";
import { apiDemoted } from "./api-demoted.js";
import { apiDeprecated } from "./api-deprecated.js";
import { assetRemoved } from "./asset-removed.js";
import { binAdded } from "./bin-added.js";
import { binRemoved } from "./bin-removed.js";
import { callChanged } from "./call-changed.js";
import { callbackParameterWidened } from "./callback-parameter-widened.js";
import { callbackReturnNarrowed } from "./callback-return-narrowed.js";
import { callbackTypesLost } from "./callback-types-lost.js";
import { classMadeAbstract } from "./class-made-abstract.js";
import { classMemberAdded } from "./class-member-added.js";
import { commonjsDropped } from "./commonjs-dropped.js";
import { conditionRemoved } from "./condition-removed.js";
import { enginesNarrowed } from "./engines-narrowed.js";
import { entryAdded } from "./entry-added.js";
import { entryRemoved } from "./entry-removed.js";
import { entryUnloadable } from "./entry-unloadable.js";
import { enumMadeConst } from "./enum-made-const.js";
import { enumMadeRegular } from "./enum-made-regular.js";
import { enumMemberAdded } from "./enum-member-added.js";
import { enumMemberRemoved } from "./enum-member-removed.js";
import { enumValueChanged } from "./enum-value-changed.js";
import { exampleBroken } from "./example-broken.js";
import { exportAdded } from "./export-added.js";
import { exportAssignmentRemoved } from "./export-assignment-removed.js";
import { exportRemoved } from "./export-removed.js";
import { exportTypeRemoved } from "./export-type-removed.js";
import { exportValueRemoved } from "./export-value-removed.js";
import { functionOptionalParameterAdded } from "./function-optional-parameter-added.js";
import { functionParameterNarrowed } from "./function-parameter-narrowed.js";
import { functionParameterRelaxed } from "./function-parameter-relaxed.js";
import { functionParameterRemoved } from "./function-parameter-removed.js";
import { functionParameterRequired } from "./function-parameter-required.js";
import { functionParameterWidened } from "./function-parameter-widened.js";
import { functionReturnNullishRemoved } from "./function-return-nullish-removed.js";
import { functionReturnThisRemoved } from "./function-return-this-removed.js";
import { functionReturnWidened } from "./function-return-widened.js";
import { functionThisRequired } from "./function-this-required.js";
import { indexKeyTyped } from "./index-key-typed.js";
import { indexSignatureRemoved } from "./index-signature-removed.js";
import { indexSignatureRequired } from "./index-signature-required.js";
import { inputMemberAdded } from "./input-member-added.js";
import { inputPropertyWidened } from "./input-property-widened.js";
import { inputTypeWidened } from "./input-type-widened.js";
import { interfaceBecameAlias } from "./interface-became-alias.js";
import { memberAdded } from "./member-added.js";
import { memberFormChanged } from "./member-form-changed.js";
import { memberMadeOptional } from "./member-made-optional.js";
import { memberMadeReadonly } from "./member-made-readonly.js";
import { memberMadeRequired } from "./member-made-required.js";
import { memberRelaxed } from "./member-relaxed.js";
import { memberRemoved } from "./member-removed.js";
import { memberVisibilityReduced } from "./member-visibility-reduced.js";
import { outputEnumMemberAdded } from "./output-enum-member-added.js";
import { outputTypeNarrowed } from "./output-type-narrowed.js";
import { overloadAdded } from "./overload-added.js";
import { overloadRemoved } from "./overload-removed.js";
import { overloadRequired } from "./overload-required.js";
import { parameterDefaultChanged } from "./parameter-default-changed.js";
import { peerRangeNarrowed } from "./peer-range-narrowed.js";
import { propertyTypeNarrowed } from "./property-type-narrowed.js";
import { propertyTypeWidened } from "./property-type-widened.js";
import { requiredMemberAdded } from "./required-member-added.js";
import type { Rule } from "./rule.js";
import { signatureRefined } from "./signature-refined.js";
import { typeBecameAny } from "./type-became-any.js";
import { typeNarrowed } from "./type-narrowed.js";
import { typeParameterAdded } from "./type-parameter-added.js";
import { typeParameterConstRemoved } from "./type-parameter-const-removed.js";
import { typeParameterConstraintNarrowed } from "./type-parameter-constraint-narrowed.js";
import { typeParameterDefaultChanged } from "./type-parameter-default-changed.js";
import { typeParameterRelaxed } from "./type-parameter-relaxed.js";
import { typeParameterRemoved } from "./type-parameter-removed.js";
import { typeParameterRequired } from "./type-parameter-required.js";
import { typePredicateRemoved } from "./type-predicate-removed.js";
import { typePredicateRequired } from "./type-predicate-required.js";
import { typeWidened } from "./type-widened.js";
import { unionMemberRemoved } from "./union-member-removed.js";

/** In the order of the rule reference. No difference matches two. */
export const RULES: readonly Rule[] = [
  entryRemoved,
  entryAdded,
  entryUnloadable,
  commonjsDropped,
  conditionRemoved,
  assetRemoved,
  enginesNarrowed,
  peerRangeNarrowed,
  binRemoved,
  binAdded,
  exportRemoved,
  exportAdded,
  exportValueRemoved,
  exportTypeRemoved,
  exportAssignmentRemoved,
  apiDeprecated,
  apiDemoted,
  functionParameterNarrowed,
  functionParameterWidened,
  functionParameterRemoved,
  functionParameterRequired,
  functionOptionalParameterAdded,
  functionParameterRelaxed,
  parameterDefaultChanged,
  functionThisRequired,
  functionReturnWidened,
  functionReturnNullishRemoved,
  functionReturnThisRemoved,
  callbackParameterWidened,
  callbackReturnNarrowed,
  overloadRemoved,
  overloadAdded,
  overloadRequired,
  typePredicateRemoved,
  typePredicateRequired,
  signatureRefined,
  typeParameterRemoved,
  typeParameterRequired,
  typeParameterAdded,
  typeParameterConstraintNarrowed,
  typeParameterDefaultChanged,
  typeParameterRelaxed,
  typeParameterConstRemoved,
  memberRemoved,
  requiredMemberAdded,
  classMemberAdded,
  inputMemberAdded,
  memberAdded,
  abstractMemberAdded,
  memberMadeRequired,
  memberMadeOptional,
  memberMadeReadonly,
  memberVisibilityReduced,
  memberFormChanged,
  memberRelaxed,
  indexSignatureRemoved,
  indexSignatureRequired,
  indexKeyTyped,
  propertyTypeWidened,
  propertyTypeNarrowed,
  inputPropertyWidened,
  typeWidened,
  typeNarrowed,
  inputTypeWidened,
  outputTypeNarrowed,
  unionMemberRemoved,
  anyReplaced,
  typeBecameAny,
  callbackTypesLost,
  classMadeAbstract,
  interfaceBecameAlias,
  aliasBecameInterface,
  enumMemberRemoved,
  enumValueChanged,
  outputEnumMemberAdded,
  enumMemberAdded,
  enumMadeConst,
  enumMadeRegular,
  callChanged,
  exampleBroken,
];
