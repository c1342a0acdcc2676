// Two small servers on this machine. They run on a thread of their own, since a script blocks the tests' thread.
const { createServer } = require("node:http");
const { parentPort } = require("node:worker_threads");
const { gzipSync } = require("node:zlib");

const file = Buffer.from("0123456789");
const visits = new Map();

const routes = {
  echo({ method, url, headers }, response, _, body) {
    response.setHeader("Content-Type", "application/json");
    response.end(JSON.stringify({ method, url, headers, body: body.toString() }));
  },
  /** The query gives the status, the body and any headers. */
  reply(_, response, { status = 200, body = "", hex, ...headers }) {
    response.writeHead(Number(status), headers).end(hex ? Buffer.from(hex, "hex") : body);
  },
  loop: (_, response) => response.writeHead(302, { Location: "/loop" }).end(),
  zipped: (_, response) => response.writeHead(200, { "Content-Encoding": "gzip" }).end(gzipSync("unzipped")),
  silent() {},
  stalled: (_, response) => response.write("start"),
  broken(_, response) {
    response.writeHead(200, { "Content-Length": 100 }).write("start", () => response.destroy());
  },
  slow(_, response) {
    response.writeHead(200, { "Content-Length": 4 }).write("ab");
    setTimeout(() => response.end("cd"), 300);
  },
  large: (_, response) => response.end(Buffer.alloc(20_000_000)),
  flaky({ url }, response) {
    visits.set(url, (visits.get(url) ?? 0) + 1);
    response.writeHead(visits.get(url) < 3 ? 429 : 200, { "Retry-After": 0 }).end(String(visits.get(url)));
  },
  guarded({ headers: { authorization } }, response) {
    response.writeHead(authorization ? 200 : 401, { "WWW-Authenticate": "Basic" }).end(authorization);
  },
  pages(_, response, { page = "1" }) {
    if (page !== "3") response.setHeader("Link", `</pages?page=${Number(page) + 1}>; rel="next"`);
    response.end(`[${page}]`);
  },
  "file.txt"({ headers: { range } }, response) {
    const start = Number(/\d+/.exec(range ?? "")?.[0] ?? -1);
    if (start < 0) response.end(file);
    else if (start >= file.length) response.writeHead(416, { "Content-Range": "bytes */10" }).end();
    else response.writeHead(206, { "Content-Range": `bytes ${start}-9/10` }).end(file.subarray(start));
  },
};

function start() {
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
    const body = Buffer.concat(await request.toArray());
    routes[pathname.slice(1)](request, response, Object.fromEntries(searchParams), body);
  });
  return new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(server.address().port)));
}

void Promise.all([start(), start()]).then((ports) => parentPort.postMessage(ports));
