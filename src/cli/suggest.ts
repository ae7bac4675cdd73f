import type { Command } from "commander";
import { nearestName } from "../text/suggest.js";

function descendantsOf(command: Command): Command[] {
  return command.commands.flatMap((child) => [child, ...descendantsOf(child)]);
}

function pathOf(command: Command): string {
  return command.parent ? `${pathOf(command.parent)} ${command.name()}` : command.name();
}

/** A line that names the commands which a stray word may have meant: those of `parent` first, then any other. */
export function suggestCommand(parent: Command, word: string): string | undefined {
  let program = parent;
  while (program.parent) program = program.parent;
  const [meant] = [parent.commands, descendantsOf(program)].flatMap((candidates) => {
    const names = candidates.map((candidate) => candidate.name());
    const name = nearestName(word, names);
    return name === undefined ? [] : [candidates.filter((candidate) => candidate.name() === name)];
  });
  return meant && `(Did you mean ${meant.map((command) => `"${pathOf(command)}"`).join(" or ")}?)`;
}

/** Commander suggests only among the commands of one level, and not at all where a command has an action of its own. */
export function addSuggestions(program: Command): void {
  for (const command of [program, ...descendantsOf(program)].filter(({ commands }) => commands.length > 0)) {
    command.configureOutput({
      outputError: (message, write) => {
        const [word] = command.args;
        const isStray = word !== undefined && /unknown command|too many arguments/.test(message);
        const suggestion = isStray ? suggestCommand(command, word) : undefined;
        write(suggestion ? `error: unknown command '${word}'\n${suggestion}\n` : message);
      },
    });
  }
}
