import { NONE, own } from '../data/access.js';
import type { Rules } from '../definition/config.js';
import type { Uploader } from '../definition/settings.js';
import type { CollectionEdits } from '../editing/collections.js';
import type { ValueEdits } from '../editing/values.js';
import { quote } from '../faults.js';
import { FILES, UPLOADING } from '../fields/findings.js';
import type { FieldNode } from '../fields/node.js';
import type { Upload } from '../form/api.js';
import type { FormState } from '../form/state.js';
import { objectionTo } from '../kinds/file.js';
import { toError } from '../rules/wording.js';
import { keepInRecord } from './data-url.js';
import { Transfer } from './transfer.js';

interface Parts {
  state: Pick<FormState, 'changes' | 'settings' | 'language'>;
  values: Pick<ValueEdits, 'assign'>;
  collections: Pick<CollectionEdits, 'add'>;
  act(work: () => void): void;
  announce(text: string): void;
}

interface Entry {
  readonly transfer: Transfer;
  readonly upload: Upload;
  /** Its place among all the files that were chosen. */
  readonly order: number;
}

/** The files of one field that are not in the record. */
interface Tray {
  entries: readonly Entry[];
  uploads: readonly Upload[];
  /** They go with whatever else the person had begun there, as on a reset or in another record. */
  revision: number;
}

/** A list's own rules are laid over its item's, since they may be dynamic. */
function fileRulesOf({ spec }: FieldNode): Rules {
  if (!spec.item) return spec.rules;
  const { accept, maxSize, uploader } = spec.item.rules;
  const { rules } = spec;
  return {
    accept: rules.accept ?? accept,
    maxSize: rules.maxSize ?? maxSize,
    uploader: rules.uploader ?? uploader,
  };
}

/** Takes chosen files through their uploader into the record. Until then their field is pending. */
export class Uploads {
  readonly #trays = new Map<FieldNode, Tray>();
  /** Files arrive in any order, and are listed in the one that they were chosen in. */
  readonly #orderOfItems = new WeakMap<FieldNode, number>();
  readonly #parts: Parts;
  #chosen = 0;
  #cancellations = 0;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Leaving the page would lose a file. */
  get isUnfinished(): boolean {
    const entries = [...this.#trays.values()].flatMap((tray) => tray.entries);
    return entries.some(({ transfer }) => transfer.isRunning || transfer.hasFailed);
  }

  /** Counts the running uploads that the person has stopped. */
  get cancellations(): number {
    return this.#cancellations;
  }

  of(node: FieldNode): readonly Upload[] {
    return this.#trays.get(node)?.uploads ?? NONE;
  }

  /** A list takes each file as an item. Any other field takes one, in place of what it has. */
  start(node: FieldNode, files: readonly File[]): void {
    if (!node.isEditable || !files.length) return;
    const { language } = this.#parts.state;
    const isList = node.shape === 'list';
    const added = (isList ? files : files.slice(0, 1)).map((file) => this.#createEntry(node, file));
    for (const { transfer } of added) {
      const objection = objectionTo(transfer.file, fileRulesOf(node), language.locale);
      if (!isList && files.length > 1) transfer.refuse({ rule: 'maxItems', wording: 'oneFileOnly' });
      else if (objection) transfer.refuse(objection);
    }
    const replaces = !isList && !added[0]!.transfer.issue;
    const stays = ({ transfer }: Entry): boolean => !replaces && (transfer.isRunning || transfer.hasFailed);
    this.#set(node, [...this.#entriesOf(node).filter(stays), ...added]);
    for (const entry of added) {
      if (entry.transfer.issue) this.#tellFailure(node, entry);
      else this.#run(node, entry);
    }
  }

  /** Gives up the files of fields that have gone, or that have been made to start over. */
  dropOutdated(): void {
    for (const [node, { revision }] of this.#trays)
      if (node.isRemoved || node.activity.revision !== revision) this.#set(node, NONE);
  }

  cancelAll(): void {
    for (const node of this.#trays.keys()) this.#set(node, NONE);
  }

  #entriesOf(node: FieldNode): readonly Entry[] {
    return this.#trays.get(node)?.entries ?? NONE;
  }

  #createEntry(node: FieldNode, file: File): Entry {
    const { act, state } = this.#parts;
    const transfer = new Transfer(file);
    const upload: Upload = {
      name: file.name,
      size: file.size,
      get progress() {
        return transfer.progress;
      },
      get failure() {
        return transfer.issue && toError(node, transfer.issue, state.language).message;
      },
      get canRetry() {
        return transfer.hasFailed;
      },
      cancel: () => act(() => this.#cancel(node, entry)),
      retry: () =>
        act(() => transfer.hasFailed && this.#entriesOf(node).includes(entry) && this.#run(node, entry)),
    };
    const entry: Entry = { transfer, upload, order: ++this.#chosen };
    return entry;
  }

  #uploaderOf(node: FieldNode): Uploader {
    const name = fileRulesOf(node).uploader;
    if (!name) return keepInRecord;
    const uploader = own<Uploader>(this.#parts.state.settings.uploaders, name);
    return uploader ?? (() => Promise.reject(new Error(`No uploader ${quote(name)} is registered.`)));
  }

  #run(node: FieldNode, entry: Entry): void {
    const { act, state, announce } = this.#parts;
    entry.transfer.start(this.#uploaderOf(node), {
      progressed: () => act(() => state.changes.announce(node)),
      arrived: (value) => act(() => this.#store(node, entry, value)),
      failed: () => act(() => this.#tellFailure(node, entry)),
    });
    this.#report(node);
    announce(state.language.say('uploadingFile', { name: entry.upload.name }));
  }

  #tellFailure(node: FieldNode, { upload }: Entry): void {
    this.#report(node);
    this.#parts.state.changes.setTouched(node, true);
    this.#parts.announce(upload.failure!);
  }

  #store(node: FieldNode, entry: Entry, value: unknown): void {
    const { state, values, collections, announce } = this.#parts;
    if (node.isDropped) return this.#remove(node, entry);
    // The field has been locked meanwhile, and the person must not think that it has the file.
    if (!node.isEditable) {
      entry.transfer.fail();
      return this.#tellFailure(node, entry);
    }
    this.#remove(node, entry);
    if (node.shape === 'list') {
      const later = node.children.findIndex((item) => (this.#orderOfItems.get(item) ?? 0) > entry.order);
      const item = collections.add(node, value, later < 0 ? undefined : later);
      if (item) this.#orderOfItems.set(item, entry.order);
    } else values.assign(node, value);
    announce(state.language.say('uploadedFile', { name: entry.upload.name }));
  }

  #cancel(node: FieldNode, entry: Entry): void {
    if (entry.transfer.isRunning) this.#cancellations++;
    this.#remove(node, entry);
  }

  #remove(node: FieldNode, entry: Entry): void {
    this.#set(
      node,
      this.#entriesOf(node).filter((other) => other !== entry),
    );
  }

  #set(node: FieldNode, entries: readonly Entry[]): void {
    const old = this.#entriesOf(node);
    const uploads = entries.map(({ upload }) => upload);
    if (entries.length) this.#trays.set(node, { entries, uploads, revision: node.activity.revision });
    else this.#trays.delete(node);
    for (const entry of old) if (!entries.includes(entry)) entry.transfer.stop();
    this.#report(node);
  }

  #report(node: FieldNode): void {
    const { changes } = this.#parts.state;
    const transfers = this.#entriesOf(node).map(({ transfer }) => transfer);
    changes.report(node, UPLOADING, transfers.some(({ isRunning }) => isRunning) ? 'pending' : NONE);
    changes.report(
      node,
      FILES,
      transfers.flatMap(({ issue }) => issue ?? []),
    );
    changes.announce(node);
  }
}
