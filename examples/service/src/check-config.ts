import { loadConfigOrExit } from "./config.js";

// `auth` is left out: the loader keeps a secret out of its own messages, but the loaded value is a plain string.
const { server, storage } = loadConfigOrExit();
console.log({ server, storage });
