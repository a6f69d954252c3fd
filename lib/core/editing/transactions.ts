import { toFault, type Fault } from '../faults.js';
import { editOf, type Cause } from '../fields/cause.js';
import { SERVER } from '../fields/findings.js';
import type { FieldNode } from '../fields/node.js';
import type { FormState } from '../form/state.js';
import type { Workspace } from '../form/workspace.js';
import { copyTargetsOf } from './copies.js';

interface EditEvents {
  /** An edit of this field starts. */
  starting(node: FieldNode): void;
  /** The last part of the same step: the record may be another form's too. */
  spread(): void;
  /** The data has changed at this field. */
  edited(node: FieldNode): void;
  fault(fault: Fault): void;
}

type State = Pick<FormState, 'root' | 'record' | 'writer' | 'derivation' | 'validation' | 'settle'>;

/** Makes a change, and all that follows from it, one step of the history. */
export class Transactions {
  constructor(
    private readonly state: State,
    private readonly workspace: Workspace,
    private readonly events: EditEvents,
  ) {}

  /** Takes in what the page has done, unannounced, to the lists and objects on the way to a field. */
  catchUpWith(node: FieldNode): void {
    const { derivation } = this.state;
    derivation.verify(node);
    if (derivation.isStale) this.state.settle();
  }

  run(node: FieldNode, change: (cause: Cause) => void, isTyping = false): void {
    const { state, events } = this;
    const { history, tracker } = this.workspace;
    const cause = editOf(node);
    const { lineage } = node;
    if (!isTyping || history.typist !== node) state.derivation.confirmDrops();
    for (const step of lineage) this.#noteEdit(step);
    events.starting(node);
    const wrote = history.record(node, isTyping, () => {
      const { writes } = tracker;
      change(cause);
      if (tracker.writes !== writes) for (const step of lineage) this.#copy(step);
      state.settle(cause);
      events.spread();
    });
    if (!wrote) return;
    events.edited(node);
    for (const step of lineage) this.runHandler(step, 'onChange');
  }

  runHandler(node: FieldNode, name: 'onChange' | 'onClick'): void {
    const handler = node.spec.expressions?.[name];
    if (handler) this.guard(node, () => handler(this.state.derivation.environments.beside(node)));
  }

  /** Runs a field's expressions. One that throws is reported, and the edit goes on. */
  guard({ spec }: FieldNode, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.events.fault(toFault(error, spec.where, spec.rules.caption));
    }
  }

  #noteEdit(node: FieldNode): void {
    const { activity, findings, children } = node;
    // A message that is showing stays until it is mended; a new one waits for the person to leave the field.
    if (this.state.validation.shown.of(node).length && !findings.reportOf(SERVER)) activity.setTouched(true);
    activity.setEdited(true);
    if (children.length) activity.setOpened(true);
  }

  #copy(node: FieldNode): void {
    const { root, record, writer } = this.state;
    for (const keys of copyTargetsOf(node, record.data)) writer.copyTo(root, keys, record.valueOf(node));
  }
}
