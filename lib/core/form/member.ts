import type { ValueEdits } from '../editing/values.js';
import type { PromisedValues } from '../editing/promised-values.js';
import type { FieldNode } from '../fields/node.js';
import type { Uploads } from '../files/uploads.js';
import type { SubmitListener } from './api.js';
import type { Host } from './host.js';
import type { Intake } from './intake.js';
import type { Navigation } from './navigation.js';
import type { Presenter } from './presenter.js';
import type { FormState } from './state.js';

/** Those who listen through a controller. Each is wrapped, so that one function can listen twice. */
export class Audience {
  readonly savers = new Set<{ listener: SubmitListener }>();
  readonly subscribers = new Set<{ listener: () => void }>();
}

/** One form, as its family and its submit see it. */
export interface Member {
  readonly host: Host;
  readonly state: FormState;
  readonly intake: Intake;
  readonly values: ValueEdits;
  readonly promised: PromisedValues;
  readonly uploads: Uploads;
  readonly navigation: Navigation;
  readonly presenter: Presenter;
  readonly audience: Audience;
}

/** Where a form is in the one around it. */
export interface Seat {
  /** The field whose template it is in. */
  readonly holder: FieldNode | undefined;
  /** Its record is that field's value. */
  readonly editsValue: boolean;
}
