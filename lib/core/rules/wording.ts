import { isRecord, own, read } from '../data/access.js';
import { toKeys, toName, toPointer } from '../data/paths.js';
import { quote } from '../faults.js';
import { captionOf } from '../fields/captions.js';
import type { FieldNode } from '../fields/node.js';
import type { Issue } from '../kinds/kind.js';
import type { Language } from '../language/language.js';
import type { FieldError } from './field-error.js';

/** The name and the value of what an issue is about. A part with no field of its own is named by its keys. */
function subjectOf(
  node: FieldNode,
  { path }: Issue,
  language: Language,
): { caption: string; value: unknown } {
  const { value, obstacle, fullKeys } = node.place;
  const caption = captionOf(node, language);
  if (!path) return { caption: caption || language.say('form'), value: obstacle ?? value };
  const keys = toKeys(path).slice(fullKeys.length);
  const [first, ...rest] = keys;
  const isItem = Array.isArray(value) && /^\d+$/.test(String(first));
  const itemCaption = (): string => `${caption} ${Number(first) + 1} ${toName(rest)}`.trim();
  return { caption: isItem ? itemCaption() : toName(keys), value: read(value, keys) };
}

/** The captions of the fields that a limit's `keys` name in this object, as in "Email and Phone". */
function listFields(
  node: FieldNode,
  { limit, path = node.place.path }: Issue,
  language: Language,
): string | undefined {
  const keys = own(limit, 'keys');
  if (!Array.isArray(keys)) return undefined;
  const captions = keys.map((key: string) => {
    const field = node.owner.find(({ place }) => place.path === path + toPointer([key]));
    return field ? captionOf(field, language) : key;
  });
  return new Intl.ListFormat(language.locale).format(captions);
}

function textOf(node: FieldNode, issue: Issue, language: Language): string {
  const { rule, limit, message, wording = rule } = issue;
  const { rules, templates } = node.spec;
  const { caption, value } = subjectOf(node, issue, language);
  const fields = listFields(node, issue, language);
  const params = {
    ...(isRecord(limit) && limit),
    fields,
    caption,
    limit,
    value: quote(value, 200),
    ...issue.params,
  };
  if (issue.template) return language.fill(language.translate(issue.template), params);

  const { messages } = rules;
  const custom = typeof messages === 'string' ? messages : (own(messages, wording) ?? own(messages, rule));
  if (typeof custom === 'string' && !issue.path && rule !== 'server' && wording !== 'checkFailed')
    return language.fill(language.translate(custom), params);
  if (message) return issue.path ? `${caption}: ${language.translate(message)}` : language.translate(message);
  const text = language.say(language.knows(wording) ? wording : 'invalid', params);
  const showsValue = issue.showsValue && !templates.includes('password');
  return showsValue ? language.say('found', { ...params, message: text }) : text;
}

/** Puts an issue into words: the field's own `messages` first, then a text that came with it, then the language's. */
export function toError(node: FieldNode, issue: Issue, language: Language): FieldError {
  const text = textOf(node, issue, language);
  const message = issue.reason ? `${text} ${issue.reason}` : text;
  return { path: issue.path ?? node.place.path, rule: issue.rule, message };
}
