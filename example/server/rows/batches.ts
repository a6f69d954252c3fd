/** Many rows, a few at a time: hundreds if they are small, and one by one if they are large. */
import { type Cell, RawText } from '../cell.js';

const BATCH_BYTES = 2 ** 18;
const MOST_ROWS = 500;

/** `fetch` gives the next rows, up to the number that it is asked for. */
export async function* fetchedInBatches(
  fetch: (count: bigint) => Promise<Cell[][]>,
): AsyncIterable<Cell[][]> {
  for (let count = 1; ;) {
    const rows = await fetch(BigInt(count));
    const isLast = rows.length < count;
    const fitting = Math.floor((count * BATCH_BYTES) / Math.max(1, sizeOf(rows.flat())));
    count = Math.max(1, Math.min(fitting, 2 * count, MOST_ROWS));
    yield rows;
    if (isLast) return;
  }
}

export async function* gatheredInBatches(rows: AsyncIterable<Cell[]>): AsyncIterable<Cell[][]> {
  let batch: Cell[][] = [];
  let size = 0;
  for await (const row of rows) {
    batch.push(row);
    size += sizeOf(row);
    if (size < BATCH_BYTES && batch.length < MOST_ROWS) continue;
    yield batch;
    batch = [];
    size = 0;
  }
  yield batch;
}

function sizeOf(cells: readonly Cell[]): number {
  const sizeOfCell = (cell: Cell): number => {
    if (cell instanceof RawText) return cell.bytes.length;
    return typeof cell === 'string' || cell instanceof Uint8Array ? cell.length : 8;
  };
  return cells.reduce<number>((size, cell) => size + sizeOfCell(cell), 0);
}
