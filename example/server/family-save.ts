/** Saves a row and its children in one transaction. */
import type { ChildPlace, ChildWrite, FamilySave, SeenRow } from '../shared/api.js';
import { type ChildTable, openChildTable } from './children.js';
import { invalidColumns, Refusal, withDetails } from './refusal.js';
import { etagOf, inputOf, versionsIn } from './requests.js';
import { openedRow, type RowFormat } from './row-output.js';
import { addRow, changeRow, requireRight } from './row-saves.js';
import { refuseRepeat } from './rows/alike.js';
import { findWhere, type FoundRow, requireCurrent, requireRow, StaleRow } from './rows/find.js';
import { holdRow, type Latest } from './rows/hold.js';
import { commitWrites, deleteRow, type Written } from './rows/write.js';
import { allOf } from './sql.js';
import type { TableEditor } from './table-editor.js';

interface Child {
  table: ChildTable;
  write: ChildWrite;
  place: ChildPlace;
  /** For a row that is stored. */
  latest?: Latest;
}

export class FamilySaver {
  private readonly tables: ChildTable[] = [];
  private readonly children: Child[] = [];
  private readonly writes: Written[] = [];

  constructor(
    private readonly editor: TableEditor,
    private readonly family: FamilySave,
    private readonly rowFormat: RowFormat,
  ) {}

  /**
   * Stored children are written before the parent, since a change to its key may move them, and new ones after it.
   * `answer` gets the parent as it will stay. `mark` is that of a new parent.
   */
  async save<Answer>(
    mark: string | undefined,
    answer: (parent?: FoundRow) => Promise<Answer>,
  ): Promise<Answer> {
    const { editor, family } = this;
    const { key, etag = '' } = family;
    const input = inputOf(family, this.rowFormat);
    if (key === undefined) requireRight(editor.layout, 'insert');
    else if (Object.keys(family.values).length > 0) requireRight(editor.layout, 'update');
    await this.openTables();

    const latest = key === undefined ? undefined : await this.holdAll({ key, etag });
    for (const child of this.childrenTo('delete')) await this.writeChild(child);
    for (const child of this.childrenTo('update')) await this.writeChild(child);
    const own = latest
      ? await changeRow(editor, input, await latest())
      : await addRow(editor, input, { mark });
    const readParent = async (): Promise<FoundRow | undefined> => (own ? own.read() : latest?.());
    if (own) this.writes.unshift(own);

    const added = this.childrenTo('insert');
    const parent = added.length > 0 ? await readParent() : undefined;
    for (const child of added) await this.writeChild(child, parent);
    return commitWrites(editor.session, this.writes, async () => answer(await readParent()));
  }

  private async openTables(): Promise<void> {
    for (const [list, { id, rows }] of this.family.children.entries()) {
      const table = await openChildTable(this.editor, id);
      this.tables.push(table);
      for (const [row, write] of rows.entries()) {
        requireRight(table.editor.layout, write.action);
        this.children.push({ table, write, place: { list, row } });
      }
    }
  }

  private childrenTo(action: ChildWrite['action']): Child[] {
    return this.children.filter(({ write }) => write.action === action);
  }

  /** Checks each stored row against what the client saw, before anything is written. */
  private async holdAll({ key, etag }: SeenRow): Promise<Latest> {
    const { session, layout } = this.editor;
    const versions = versionsIn(etag);
    await this.refuseRepeats(await requireRow(session, layout, key, versions));
    const parent = await requireCurrent(session, layout, key, versions);
    const latest = await holdRow(session, layout, parent);
    for (const child of this.children) {
      const { table, write } = child;
      if (write.action === 'insert') continue;
      const theirs = table.editor.layout;
      child.latest = await this.at(child, async () => {
        const row = await requireCurrent(session, theirs, write.key, versionsIn(write.etag));
        const held = await holdRow(session, theirs, row);
        const isChild = allOf([(await held()).isUnchanged, table.isChildOf(parent)]);
        if (await findWhere(session, theirs, isChild)) return held;
        throw new Refusal(409, 'This row does not refer to the row that it is saved with.');
      });
    }
    return latest;
  }

  private async refuseRepeats(parent: FoundRow): Promise<void> {
    for (const [list, table] of this.tables.entries()) {
      const { session, layout } = table.editor;
      const mark = this.family.children[list]?.mark;
      if (mark === undefined) continue;
      const added = `A row of ${layout.table.name} has just been added to this one`;
      await this.at({ table, place: { list } }, () =>
        refuseRepeat(session, layout, table.isChildOf(parent), mark, added),
      );
    }
  }

  private async writeChild(child: Child, parent?: FoundRow): Promise<void> {
    const { table, write, latest, place } = child;
    const { editor } = table;
    const written = await this.at(child, async () => {
      if (write.action === 'insert') {
        const implied = parent && table.linkTo(parent);
        if (implied) return addRow(editor, inputOf(write, this.rowFormat), { implied });
        const lack = parent
          ? 'has no value for it to refer to'
          : 'is not shown by the database once it is saved';
        throw invalidColumns([], `This row cannot be added, since its parent ${lack}.`);
      }
      const row = await latest!();
      if (write.action === 'delete') return deleteRow(editor.session, editor.layout, row);
      return changeRow(editor, inputOf(write, this.rowFormat), row);
    });
    if (written) this.writes.push({ ...written, details: { child: place } });
  }

  /** Says of a refusal which child it is about. */
  private async at<Result>(
    { table, place }: Pick<Child, 'table' | 'place'>,
    step: () => Promise<Result>,
  ): Promise<Result> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof StaleRow)) throw withDetails(error, { child: place });
      const { editor } = table;
      const current = {
        ...(await openedRow(editor, error.current, this.rowFormat)),
        etag: etagOf(error.current.version),
      };
      throw new Refusal(412, `Someone else changed a row of ${editor.layout.table.name}.`, {
        child: place,
        current,
      });
    }
  }
}
