import type { FieldNode } from './node.js';

/** Why the form is being brought up to date. What may be written, and what keeps its node, follow from it. */
export interface Cause {
  readonly kind:
    /** Another record is opened, or this one is reset. */
    | 'open'
    /** The definition is another, or defaults are being filled in. */
    | 'define'
    /** The page has changed something, or an answer has come. */
    | 'outside'
    /** The page has given an equal record in place of this one. */
    | 'swap'
    | 'edit'
    /** An undo or a redo. */
    | 'travel';
  /** The field that was edited. */
  readonly edited?: FieldNode;
}

export const OPEN: Cause = { kind: 'open' };
export const DEFINE: Cause = { kind: 'define' };
export const OUTSIDE: Cause = { kind: 'outside' };
export const SWAP: Cause = { kind: 'swap' };
export const TRAVEL: Cause = { kind: 'travel' };

export const editOf = (edited: FieldNode): Cause => ({ kind: 'edit', edited });

/** Whether what follows from a change, such as a computed value, is written to the record. */
export const hasConsequences = ({ kind }: Cause): boolean => kind === 'edit' || kind === 'outside';
