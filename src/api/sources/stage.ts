import type { Compiler } from "../../compiler/engine.js";
import { readManifest } from "../../core/manifest.js";
import { SharedMemo, type Scratch } from "../../core/scratch.js";
import type { PackageOptions } from "../package-options.js";
import { borrowedPackages, type Dependent } from "./borrowed.js";
import { buildOf, type Candidate } from "./checkout.js";
import { entryMappings } from "./entry-mappings.js";
import { isInstalled } from "./folders.js";
import { packageNameAt } from "./install.js";
import type { Located } from "./located.js";
import { asItIs, stageSources, type Choices, type Staged } from "./stage-sources.js";
import type { WorkspaceView } from "./workspace-view.js";

export interface StageOptions extends PackageOptions {
  readonly scratch: Scratch;
  readonly workspace: WorkspaceView;
  /** The version that this one is compared with. */
  readonly other: Dependent | undefined;
}

/** In a workspace, each package is staged once, however many others import it. */
const shared = new SharedMemo<Staged>();

/** Turns a source checkout, and the packages of its workspace that it imports, into packages of declaration files. */
export class Stager {
  private readonly compiler: Compiler;
  private readonly located: Located;
  private readonly options: StageOptions;
  private readonly staged = new Map<string, Staged>();
  private readonly underWay = new Set<string>();
  /** What comes of packages that import each other depends on which came first, so it is not shared. */
  private hasCircle = false;

  constructor(compiler: Compiler, located: Located, options: StageOptions) {
    this.compiler = compiler;
    this.located = located;
    this.options = options;
  }

  stage(root = this.located.root, label = this.located.label): Staged {
    const known = this.staged.get(root);
    if (known) return known;
    // It tells of a missing or broken package.json better than what follows would.
    packageNameAt(root, label);
    const { workspace, tsconfig } = this.options;
    const candidate = { ...this.located, root, label, manifest: readManifest(root) ?? {}, workspace, tsconfig };
    this.hasCircle ||= this.underWay.has(root);
    if (this.underWay.has(root)) return asItIs(candidate);
    this.underWay.add(root);
    const choices = this.choicesFor(candidate);
    const key = JSON.stringify([root, tsconfig, choices]);
    const staged = shared.values.get(key) ?? this.stageAnew(candidate, choices);
    if (!this.hasCircle) shared.values.set(key, staged);
    this.staged.set(root, staged);
    return staged;
  }

  private choicesFor(candidate: Candidate): Choices {
    const { root } = candidate;
    const { deep, entries, exclude = [], other, workspace } = this.options;
    const isSubject = root === this.located.root;
    return {
      deep,
      mappings: entryMappings(candidate, isSubject ? entries : undefined),
      exclude: isSubject ? exclude : [],
      borrowed: other ? borrowedPackages({ root, ranges: workspace.rangesOf(root) }, other) : [],
    };
  }

  private stageAnew(candidate: Candidate, choices: Choices): Staged {
    const { compiler, options } = this;
    const { root, form, label } = candidate;
    const projects = buildOf(compiler, candidate, root === options.dir);
    if (projects === undefined) return asItIs(candidate);
    const stageSiblings = (names: Iterable<string>): Map<string, Staged> => {
      const siblings = form === "packed" || isInstalled(root) ? [] : [...options.workspace.siblingsOf(root, names)];
      return new Map(siblings.map(([name, folder]) => [name, this.stage(folder, `${name} in ${label}`)]));
    };
    return stageSources(candidate, {
      ...choices,
      compiler,
      projects,
      holder: options.scratch.keptFolder(),
      stageSiblings,
    });
  }
}
