// Text and buttons.
import { WRITE_ACTION } from '../../importing/remedies.js';
import { copyText } from '../../importing/texts.js';
import type { ComponentType } from '../part.js';
import { namesOf } from '../script.js';

const content: ComponentType = {
  holdsNoValue: true,
  convert(part) {
    part.draft.setType(undefined, { type: 'help' });
    copyText(part.component, 'html', part.draft, 'description', namesOf(part));
  },
};

const htmlelement: ComponentType = {
  holdsNoValue: true,
  convert(part) {
    const { component, draft } = part;
    const tag = component.text('tag')?.trim().toLowerCase() ?? 'p';
    draft.setType(undefined, { type: 'help', class: component.text('className') });
    copyText(component, 'content', draft, 'description', namesOf(part));
    const { description, formattedDescription } = draft.config;
    if (description && !formattedDescription && /^(h\d|strong|b)$/.test(tag))
      draft.set({ formattedDescription: [{ tag: 'strong', children: [description] }] });
    if (/^(img|iframe|a|video)$/.test(tag))
      component.leaveOut('tag', `Put the <${tag}> in a template, and name that in "template".`);
  },
};

const button: ComponentType = {
  holdsNoValue: true,
  convert(part) {
    const { component, draft } = part;
    const action = component.text('action') ?? 'submit';
    draft.setType(undefined, { type: action === 'submit' ? 'submit' : 'button' });
    copyText(component, 'label', draft, 'caption', namesOf(part));
    if (action === 'submit') return;
    component.pass('custom', 'event', 'url', 'headers', 'state');
    component.leaveOut('action', `The button does nothing yet. ${WRITE_ACTION}`);
  },
};

export const NOTES: Record<string, ComponentType> = { content, htmlelement, button };
