import type { ServerResponse } from 'node:http';
import type { Database, Session } from '../database.js';

/** A download that nobody takes must not hold its transaction for good. */
const PATIENCE_MS = 600_000;

export interface Download {
  name: string;
  mediaType: string;
  texts: AsyncGenerator<string>;
}

/** Answers once the first text is there. The transaction lasts until `outgoing` is sent or given up. */
export function sendDownload(
  database: Database,
  outgoing: ServerResponse,
  start: (session: Session) => Promise<Download>,
): Promise<Response> {
  const closed = new Promise((resolve) => outgoing.once('close', resolve));
  return new Promise((resolve, reject) => {
    const work = async (session: Session): Promise<void> => {
      const { name, mediaType, texts } = await start(session);
      const first = await texts.next();
      const headers = { 'Content-Type': mediaType, 'Content-Disposition': attachment(name) };
      outgoing.setTimeout(PATIENCE_MS, () => outgoing.destroy());
      resolve(new Response(bodyOf(first.value ?? '', texts, outgoing), { headers }));
      await closed;
      await texts.return(undefined);
    };
    database.transact('scan', work).catch(reject);
  });
}

/** A failure breaks the connection, so that a part of a file does not pass for the whole. */
function bodyOf(
  first: string,
  rest: AsyncGenerator<string>,
  outgoing: ServerResponse,
): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start: (body) => body.enqueue(Buffer.from(first)),
    async pull(body) {
      const next = await rest.next().catch(() => void outgoing.destroy());
      if (!next || outgoing.destroyed) return;
      if (next.done) body.close();
      else body.enqueue(Buffer.from(next.value));
    },
  });
}

function attachment(fileName: string): string {
  const encoded = encodeURIComponent(fileName).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename="${fileName.replace(/[^\w. -]/g, '_')}"; filename*=UTF-8''${encoded}`;
}
