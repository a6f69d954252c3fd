import { isBlank, isRecord, own, read } from '../../core/data/access.js';
import type { Option } from '../../core/definition/config.js';
import { toText } from '../../core/definition/loose-values.js';
import { asText } from '../../core/definition/options.js';
import type { Properties } from '../importing/properties.js';

/** Gives nothing where the options are not in the definition. */
export function readOptions(props: Properties): Option[] | undefined {
  const valueKey = props.text('valueProp') ?? 'value';
  const labelKey = props.text('labelProp');
  const namesKeys = !!(props.peek('valueProp') ?? labelKey);
  const groupKey = props.text('groupProp') ?? 'group';
  const disabledKey = props.text('disabledProp') ?? 'disabled';
  const disabled: string[] = [];

  function toOptions(entry: unknown, outerGroup?: string): Option[] {
    if (!isRecord(entry))
      return [{ caption: asText(entry), value: entry, ...(outerGroup && { group: outerGroup }) }];
    // ngx-formly 5 also takes these two keys alone.
    if (!namesKeys && Object.keys(entry).sort().join() === 'key,value')
      return toOptions({ value: entry.key, label: entry.value }, outerGroup);
    const value = own(entry, valueKey) ?? read(entry, valueKey.split('.'));
    const label = labelKey ? own(entry, labelKey) : (entry.label ?? entry.name);
    const caption = asText(label ?? value);
    const members = own(entry, groupKey);
    if (Array.isArray(members)) return members.flatMap((member) => toOptions(member, caption));
    if (own(entry, disabledKey)) disabled.push(`"${caption}"`);
    const group = isBlank(members) ? outerGroup : asText(members);
    return [{ caption, value, ...(group && { group }) }];
  }

  const entries = props.list('options')?.flatMap((entry) => toOptions(entry)) ?? [];
  // An option with no value is how these libraries offer to choose nothing, which our controls always do.
  const options = entries.filter(({ value }) => !isBlank(value));
  if (entries.length && !options.length)
    props.leaveOut(
      'options',
      `No option has a "${valueKey}". Write "options" as a list of { caption, value }.`,
    );
  if (disabled.length)
    props.leaveOut(
      'options',
      `A disabled option can be picked here. Refuse ${disabled.join(', ')} in "checks".`,
    );
  return options.length ? options : undefined;
}

/** The caption of an option with no value, such as "Choose one". */
export function captionOfNothing(props: Properties): string | undefined {
  const entries = props.peek('options');
  const entry = Array.isArray(entries)
    ? entries.find((one) => [null, ''].includes(own(one, 'value') as null))
    : undefined;
  return toText(own(entry, 'label') ?? own(entry, 'name'));
}
