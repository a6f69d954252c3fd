import { randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import { Refusal } from './refusal.js';

const MOST_BYTES = 128 * 2 ** 20;
const MOST_FILES = 1000;

interface Kept {
  name: string;
  bytes: ArrayBuffer;
}

/** Takes the gallery's uploads. They are kept in memory, and the oldest go when that is full. */
export function uploadRoutes(): Hono {
  const files = new Map<string, Kept>();

  function makeRoom(): void {
    let total = [...files.values()].reduce((sum, { bytes }) => sum + bytes.byteLength, 0);
    for (const [id, { bytes }] of files) {
      if (total <= MOST_BYTES && files.size <= MOST_FILES) return;
      total -= bytes.byteLength;
      files.delete(id);
    }
  }

  return new Hono()
    .post('/', async (c) => {
      const name = c.req.query('name');
      if (!name) throw new Refusal(400, 'Give the name of the file as ?name=.');
      const bytes = await c.req.arrayBuffer();
      const id = randomUUID();
      files.set(id, { name, bytes });
      makeRoom();
      const type = c.req.header('Content-Type') ?? '';
      return c.json({ name, type, size: bytes.byteLength, url: `/api/uploads/${id}` }, 201);
    })
    .get('/:id', (c) => {
      const file = files.get(c.req.param('id'));
      if (!file) throw new Refusal(404, 'That file is no longer kept.');
      const name = encodeURIComponent(file.name).replace(
        /['()*]/g,
        (mark) => `%${mark.charCodeAt(0).toString(16)}`,
      );
      // Whatever type it came with, a browser must save it and never open it as a page of this site.
      return c.body(file.bytes, 200, {
        'Content-Type': 'application/octet-stream',
        'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
      });
    });
}
