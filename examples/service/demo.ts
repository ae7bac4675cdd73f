import { spawnSync } from "node:child_process";

interface Step {
  readonly title: string;
  readonly command: string;
  readonly program: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  readonly args?: readonly string[];
  readonly exitCode: number;
}

const CHECK_CONFIG = { command: "tsx src/check-config.ts", program: ["--import", "tsx", "src/check-config.ts"] };

const STEPS: readonly Step[] = [
  {
    title: "Generate a loader, a reference, a schema and .env.example from examples/service/src/options.ts",
    command: "typepact generate",
    program: ["../../dist/bin/main.js", "generate"],
    exitCode: 0,
  },
  {
    title: "A good load: defaults, JSON, YAML, variables, and a flag that still uses a former key",
    ...CHECK_CONFIG,
    env: { NODE_ENV: "production", PORT: "9000", AUTH__TOKEN: "correct-horse-battery" },
    args: ["--server.max-body-bytes=1MiB"],
    exitCode: 0,
  },
  {
    title: "A rejected load: every problem at once, each with its origin, and the secret not repeated",
    ...CHECK_CONFIG,
    env: { PORT: "80800", AUTH__TOKEN: "hunter2", STORAGE__KIND: "disk" },
    args: ["--server.limits.request-timeout=soon"],
    exitCode: 1,
  },
];

// A PORT or NODE_ENV in the reader's shell would change the story.
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(PORT$|NODE_ENV$|(SERVER|AUTH|STORAGE)(__|$))/i.test(name)),
);

for (const [index, { title, command, program, env = {}, args = [], exitCode }] of STEPS.entries()) {
  const variables = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  console.log(`${index + 1}. ${title}\n\n   $ ${[...variables, command, ...args].join(" ")}`);
  const { status, stdout, stderr } = spawnSync(process.execPath, [...program, ...args], {
    cwd: import.meta.dirname,
    env: { ...inherited, ...env },
    encoding: "utf8",
  });
  console.log((stderr + stdout).replace(/^(?=.)/gm, "   "));
  if (status !== exitCode) {
    console.error(`This step exited with ${status}, not ${exitCode}.`);
    process.exit(1);
  }
}

console.log("The generated reference is examples/service/docs/configuration.md.");
