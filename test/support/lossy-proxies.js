/** Proxies on loopback that lose what a test tells them to. */
import { once } from 'node:events';
import { createServer as createHttpServer, request } from 'node:http';
import { connect, createServer } from 'node:net';

async function listen(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  function close() {
    server.close();
    for (const socket of sockets) socket.destroy();
  }
  return { port: server.address().port, close };
}

/**
 * Stands between a browser and the editor. After `loseAnswer(method)`, the next such request is carried out and its
 * answer is cut off. With `silently`, not even its start arrives, which makes a browser send it again by itself.
 */
export async function proxyToEditor(editorUrl) {
  const { port: editorPort } = new URL(editorUrl);
  const methods = [];
  let loss;
  const server = createHttpServer((incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const lost = loss?.method === method ? loss : undefined;
    if (lost) loss = undefined;
    methods.push(method);
    const onward = request({ host: '127.0.0.1', port: editorPort, method, path, headers }, (answer) => {
      if (!lost) return answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
      answer.resume();
      if (lost.silently) incoming.socket.destroy();
      else incoming.socket.end('HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n');
    });
    incoming.pipe(onward.on('error', () => incoming.socket.destroy()));
  });
  const { port, close } = await listen(server);
  const loseAnswer = (method, { silently = false } = {}) => (loss = { method, silently });
  return { url: `http://127.0.0.1:${port}`, methods, loseAnswer, close };
}

/**
 * Stands between the editor and PostgreSQL or MySQL. `dropAtCommit` ends the connection that sends the next COMMIT, `'before'`
 * or `'after'` the server has it. With `stayDown`, nothing gets through until `comeBack()`.
 */
export async function proxyToDatabase(databaseUrl) {
  const url = new URL(databaseUrl);
  const isMysql = url.protocol === 'mysql:';
  const isCommit = (chunk) => (isMysql ? String(chunk).endsWith('COMMIT') : chunk.includes('COMMIT\0'));
  const target = { host: url.hostname, port: Number(url.port || (isMysql ? 3306 : 5432)) };
  let drop;
  let isDown = false;
  const server = createServer((client) => {
    const upstream = connect(target);
    let isCut = false;
    const end = () => [client, upstream].forEach((socket) => socket.destroy());
    for (const socket of [client, upstream]) socket.setNoDelay().on('error', end).on('close', end);
    upstream.on('data', (chunk) => (isCut ? end() : client.write(chunk)));
    client.on('data', (chunk) => {
      if (isDown) return end();
      if (drop && isCommit(chunk)) {
        const { when, stayDown } = drop;
        drop = undefined;
        isDown = stayDown;
        isCut = true;
        if (when === 'before') return end();
      }
      upstream.write(chunk);
    });
  });
  const { port, close } = await listen(server);
  Object.assign(url, {
    host: `127.0.0.1:${port}`,
    search: isMysql ? 'ssl-mode=DISABLED&get-server-public-key' : 'sslmode=disable',
  });
  return {
    url: url.href,
    dropAtCommit: (when, { stayDown = false } = {}) => (drop = { when, stayDown }),
    comeBack: () => (isDown = false),
    close,
  };
}
