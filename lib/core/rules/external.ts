import { isRecord, isThenable, own, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { toKeys, toPointer } from '../data/paths.js';
import type { SchemaIssue, StandardSchema } from '../definition/config.js';
import { asText } from '../definition/options.js';
import type { Issue } from '../kinds/kind.js';
import type { FormState } from '../state/form-state.js';
import { Locator } from '../state/locate.js';
import { NONE, type FieldNode } from '../state/node.js';
import { addTo } from '../data/grouping.js';

interface ServerError {
  name: string;
  message: string;
  /** The field that it landed on, and that field's stamp then. */
  placed?: [FieldNode, number, Issue];
}

interface SchemaRun {
  schema: StandardSchema;
  data: unknown;
  /** Missing until the answer comes. */
  issues?: readonly SchemaIssue[];
}

function place(locator: Locator, keys: readonly Key[], issue: Issue, mustShow = false): [FieldNode, Issue] {
  let [node, depth] = locator.find(keys);
  while (mustShow && (!node.visible || node.fault) && node.parent) [node, depth] = [node.parent, -1];
  return [
    node,
    depth === keys.length || toPointer(keys) === node.path
      ? issue
      : { ...issue, path: toPointer(keys), showsValue: false },
  ];
}

/** Puts what is said about the record as a whole, by a Standard Schema or a server, on the fields concerned. */
export class ExternalIssues {
  private run: SchemaRun | undefined;
  private server: ServerError[] = [];
  private serverStamp = 0;
  private answersSubmit = false;
  private readonly shown = { schema: new Map<FieldNode, Issue[]>(), server: new Map<FieldNode, Issue[]>() };
  private placedAt = -1;

  constructor(private readonly form: FormState) {}

  get pending(): boolean {
    return !!this.run && !this.run.issues;
  }

  /** Takes `{ path: [text] }`, or a list of `{ path, message }` such as `validate` gives. */
  setServerErrors(errors: unknown, answersSubmit = false): void {
    this.answersSubmit = answersSubmit;
    const entries = Array.isArray(errors)
      ? errors.map((error) => [asText(own(error, 'path')), error] as const)
      : Object.entries(isRecord(errors) ? errors : { '': errors });
    this.server = entries.flatMap(([name, texts]) =>
      [texts].flat().flatMap((text) => (text ? { name, message: asText(own(text, 'message') ?? text) } : [])),
    );
    this.form.invalidate(this.form.root);
  }

  forgetPlaced(): void {
    this.server = this.server.filter(({ placed }) => !placed);
  }

  /** Before another try: only the server can say whether its objection still holds, after a refusal or an edit elsewhere. */
  prepareRetry(): void {
    const { root } = this.form;
    const stands = !this.answersSubmit && root.stamp === this.serverStamp;
    this.server = this.server.filter(({ placed }) => stands && placed?.[0] !== root);
    if (this.run?.issues?.[0]?.rule === 'checkFailed') this.run = undefined;
    this.form.invalidate(root);
  }

  update(): void {
    const { form } = this;
    const { schema } = form.definition;
    const data = form.data === undefined ? {} : form.data;
    if (!schema || form.root.fault) this.run = undefined;
    else if (schema !== this.run?.schema || !equal(data, this.run.data)) this.runSchema(schema, clone(data));
    if (form.version === this.placedAt) return;

    const locator = new Locator(form.root);
    const issues = (this.run?.issues ?? NONE).map(
      ({ path = NONE, message, rule = 'schema', limit, evenIfHidden }) => {
        const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
        const showsValue = /^(type|integer|number|list|options|date|time|datetime)$/.test(rule);
        const issue = form.language.knows(rule) ? { rule, limit, showsValue } : { rule, limit, message };
        return place(locator, keys, issue, evenIfHidden);
      },
    );
    this.show('schema', issues);

    this.server = this.server.filter(
      ({ placed }) => !placed || (placed[0].stamp === placed[1] && !placed[0].disposed),
    );
    for (const error of form.root.children.length ? this.server : NONE) {
      if (error.placed) continue;
      const { name, message } = error;
      const keys = locator.find([name])[1] ? [name] : toKeys(name);
      const [node, issue] = place(locator, keys, { rule: 'server', message }, true);
      error.placed = [node, node.stamp, issue];
      this.serverStamp = form.root.stamp;
    }
    this.show(
      'server',
      this.server.flatMap(({ placed }) => (placed ? [[placed[0], placed[2]]] : [])),
    );
    this.placedAt = form.version;
  }

  private runSchema(schema: StandardSchema, data: unknown): void {
    const { form } = this;
    const run: SchemaRun = (this.run = { schema, data });
    const conclude = ({ issues = NONE }: Pick<SchemaRun, 'issues'> | { issues?: undefined }): void => {
      run.issues = issues;
      form.invalidate(form.root);
    };
    const fail = (): void => conclude({ issues: [{ rule: 'checkFailed', message: '' }] });
    try {
      // Some validators write to what they are given.
      const result = schema['~standard'].validate(clone(data));
      if (isThenable(result)) void result.then(conclude, fail).then(() => form.hooks.wake());
      else conclude(result);
    } catch {
      fail();
    }
  }

  private show(source: 'schema' | 'server', placed: (readonly [FieldNode, Issue])[]): void {
    const before = this.shown[source];
    const after = (this.shown[source] = new Map<FieldNode, Issue[]>());
    for (const [node, issue] of placed) addTo(after, node, issue);
    for (const node of new Set([...before.keys(), ...after.keys()])) {
      if (!equal(before.get(node), after.get(node))) node.report(source, after.get(node) ?? NONE);
    }
  }
}
