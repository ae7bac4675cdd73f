import { once } from "node:events";
import http from "node:http";
import { gzipSync } from "node:zlib";
import { Header } from "tar";
import { diffPackages, withSurface } from "../../src/api/open-packages.js";

export const optionsAt = (dir, more = {}) => ({ dir, tsconfig: "tsconfig.json", deep: false, ...more });

/** The changes as `id path`, then the messages of what is undecided. */
export async function changesAt(dir, before, after, more = {}) {
  const { changes, undecided } = await diffPackages(before, after, optionsAt(dir, more));
  return [...changes.map(({ id, path }) => `${id} ${path}`), ...undecided.map(({ message }) => message)];
}

/** The exported names of each entry. */
export const exportsAt = (dir, source = ".", more = {}) =>
  withSurface(source, optionsAt(dir, more), ({ scopes }) =>
    Object.fromEntries(
      scopes.filter(({ isAmbient }) => !isAmbient).map(({ entry, exports }) => [entry, [...exports.keys()].sort()]),
    ),
  );

/** A tarball of files below `package/`, then of entries with the header fields given. */
export function tarball(files, headers = []) {
  const entries = Object.entries(files).map(([name, content]) => ({
    path: `package/${name}`,
    body: Buffer.from(typeof content === "string" ? content : JSON.stringify(content)),
  }));
  const blocks = [...entries, ...headers].flatMap((entry) => {
    const { body, ...fields } = { body: Buffer.alloc(0), ...entry };
    const block = Buffer.alloc(512);
    new Header({ type: "File", mode: 0o644, size: body.length, ...fields }).encode(block);
    return [block, body, Buffer.alloc(-body.length & 511)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

/** Serves packages, each given as its files. The last version of a name is its latest. */
export async function startRegistry(packages) {
  const requests = [];
  const server = http.createServer((request, response) => {
    const name = decodeURIComponent(request.url.slice(1));
    requests.push(name);
    if (name.endsWith(".tgz")) return response.end(tarball(packages[Number.parseInt(name)]));
    const versions = packages.flatMap(({ "package.json": manifest }, index) =>
      manifest.name === name ? [[manifest.version, { ...manifest, dist: { tarball: `${url}${index}.tgz` } }]] : [],
    );
    response.writeHead(versions.length > 0 ? 200 : 404, { "content-type": "application/json" });
    const tags = { latest: versions.at(-1)?.[0], first: versions[0]?.[0] };
    const time = Object.fromEntries(versions.map(([version]) => [version, new Date()]));
    response.end(JSON.stringify({ name, "dist-tags": tags, time, versions: Object.fromEntries(versions) }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;
  return { url, requests, close: () => once(server.close(), "close") };
}
