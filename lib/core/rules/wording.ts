import { isRecord, own } from '../data/access.js';
import { toKeys, toName, toPointer } from '../data/paths.js';
import { quote } from '../faults.js';
import type { Issue } from '../kinds/kind.js';
import type { FieldError, FieldNode } from '../state/node.js';

/** The captions of the fields that a limit's `keys` name in this object, as in "Email and Phone". */
function listFields(node: FieldNode, issue: Issue): string | undefined {
  const keys = own(issue.limit, 'keys');
  if (!Array.isArray(keys)) return undefined;
  const captions = keys.map((key: string) => {
    const path = (issue.path ?? node.path) + toPointer([key]);
    return node.owner.find((field) => field.path === path)?.caption ?? key;
  });
  return new Intl.ListFormat(node.form.language.locale).format(captions);
}

/** Puts an issue into words: the field's own `messages` first, then a text that came with it, then the language's. */
export function toError(node: FieldNode, issue: Issue): FieldError {
  const { language } = node.form;
  const { rule, limit, message, wording = rule, path = node.path } = issue;
  const { messages } = node.spec.rules;
  // What has no field of its own is named by its keys.
  const caption = issue.path
    ? toName(toKeys(issue.path).slice(node.dataKeys.length))
    : node.caption || language.say('form');
  const params = {
    ...(isRecord(limit) && limit),
    fields: listFields(node, issue),
    caption,
    limit,
    value: quote(node.obstacle ?? node.value, 200),
  };
  const custom = typeof messages === 'string' ? messages : (own(messages, wording) ?? own(messages, rule));

  let text: string;
  if (typeof custom === 'string' && !issue.path && rule !== 'server' && wording !== 'checkFailed') {
    text = language.fill(language.translate(custom), params);
  } else if (message) {
    text = language.translate(message);
    if (issue.path) text = `${caption}: ${text}`;
  } else {
    text = language.say(language.knows(wording) ? wording : 'invalid', params);
    if (issue.showsValue && !node.spec.templates.includes('password'))
      text = language.say('found', { ...params, message: text });
  }
  return { path, rule, message: text };
}
