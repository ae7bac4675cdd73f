import { ConfigError, loadConfig, type Config } from "./config.gen.js";

/** An operator needs the list of problems, not a stack trace. */
export function loadConfigOrExit(): Config {
  try {
    return loadConfig();
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}
