import { toKeys } from '../../core/data/paths.js';
import { changesOf, overridesOf, type DraftEntry } from '../../core/drafts/draft.js';
import { SECRET_AUTOCOMPLETE, type Secrets } from '../../core/drafts/secrets.js';
import type { Form } from '../../core/form/form.js';
import { siteAround, type Sites } from '../drawing/sites.js';
import type { NativeControl } from '../drawing/stage.js';

/** Learns of secrets from the types of the fields, in nested forms too, and from the controls that a caller draws. */
export function findSecrets(form: Form, element: HTMLElement, secrets: Secrets): void {
  const prefixOf = ({ family }: Form): string =>
    family === form.family || !family.outer ? '' : prefixOf(family.outer.member) + family.pathInOuter;
  for (const member of form.family.members) secrets.addFields(member.state.root, toKeys(prefixOf(member)));
  for (const input of element.querySelectorAll('input:is([type=password],[autocomplete])')) {
    const traits = `${input.getAttribute('type')} ${input.getAttribute('autocomplete')}`;
    const site = SECRET_AUTOCOMPLETE.test(traits) ? siteAround(input) : undefined;
    if (site) secrets.add(site.node, toKeys(prefixOf(site.stage.form)));
  }
}

/** All that the person has entered and not saved: changes to the data, and text that has not reached it. */
export function unsavedInput(
  { state: { root, record, settings } }: Form,
  sites: Sites,
  secrets: Secrets,
): DraftEntry[] {
  const entries = changesOf(record.data, record.baseline, secrets);
  if (entries.length)
    entries.push(...overridesOf(root, settings.mode === 'create', record.baseline, secrets));
  root.walk((node) => {
    const { draft } = node.activity;
    const waiting = sites.of(node)[0]?.controls.find(({ isWaiting }) => isWaiting) as
      NativeControl | undefined;
    const text = waiting?.viewValue ?? (draft?.problem.rule === 'parse' ? draft.text : undefined);
    if (typeof text !== 'string' || secrets.covers(node)) return;
    entries.push({ keys: node.place.fullKeys, text });
  });
  return entries;
}
