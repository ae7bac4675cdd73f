import { readFileSync } from "node:fs";
import type { Entity } from "../../compiler/package-views/entity.js";
import { parameterDefaultsIn, type ParameterDefault } from "../../compiler/package-views/parameter-defaults.js";
import type { Surface } from "../surface/surface.js";
import type { ExportPair, PlacedDifference } from "./placement.js";

/** The sources of one version, each read once. */
class Sources {
  private readonly surface: Surface;
  private readonly texts = new Map<string, string>();
  private readonly defaults = new Map<string, readonly ParameterDefault[]>();

  constructor(surface: Surface) {
    this.surface = surface;
  }

  fileOf(entity: Entity): string | undefined {
    const file = entity.origin === "own" && entity.is("function", "class", "variable") ? entity.file : undefined;
    const source = file && this.surface.installed.sourceOf?.(file.fileName);
    return source === undefined || /\.(d\.[cm]?ts|json)$/.test(source) ? undefined : source;
  }

  textOf(file: string): string {
    const text = this.texts.get(file) ?? readFileSync(file, "latin1");
    this.texts.set(file, text);
    return text;
  }

  defaultsOf({ defaultName = "default" }: Entity, file: string): ParameterDefault[] {
    const all = this.defaults.get(file) ?? this.surface.consumer.withParsed(file, parameterDefaultsIn);
    this.defaults.set(file, all);
    return all.filter(({ owner }) => owner === defaultName.replace(/^_default$/, "default"));
  }
}

/** A default that is new, or an empty one that is gone, has as a rule only moved to or from the function's body. */
function hasChanged(old: ParameterDefault, current: ParameterDefault): boolean {
  const isMoved = old.text === "undefined" || (current.text === "undefined" && /^(\{ ?\}|\[ ?\])$/.test(old.text));
  return old.form !== current.form && !isMoved;
}

/** The defaults that changed, where both versions are read from their sources. */
export function defaultDifferences(before: Surface, after: Surface, pairs: readonly ExportPair[]): PlacedDifference[] {
  const [olds, news] = [new Sources(before), new Sources(after)];
  return pairs.flatMap(({ address, before: entity, after: successor }) => {
    const [oldFile, newFile] = [olds.fileOf(entity), news.fileOf(successor)];
    if (oldFile === undefined || newFile === undefined) return [];
    if (entity.name === successor.name && olds.textOf(oldFile) === news.textOf(newFile)) return [];
    const currents = news.defaultsOf(successor, newFile);
    return olds.defaultsOf(entity, oldFile).flatMap((old): PlacedDifference[] => {
      const current = currents.find(({ key }) => key === old.key);
      if (current === undefined || !hasChanged(old, current)) return [];
      const values = [old.text, current.text] as const;
      return [{ kind: "parameter-default-changed", place: old.place, values, route: [], address, entity }];
    });
  });
}
