import { loadConfigOrExit } from "./config.js";
import { createNotesServer } from "./server.js";
import { openStore } from "./store.js";

const config = loadConfigOrExit();
const server = createNotesServer(config, openStore(config.storage));

server.listen(config.server.port, config.server.host, () => {
  const address = server.address();
  if (typeof address === "object") console.log(`Listening on http://${config.server.host}:${address?.port}`);
});
