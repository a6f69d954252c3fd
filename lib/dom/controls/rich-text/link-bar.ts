import type Squire from 'squire-rte';
import type { Field } from '../../../core/form/api.js';
import { create, createButton } from '../../elements.js';
import { SAFE_LINK } from './sanitise.js';

/** People leave the scheme out, and the result would be a link to a page of this site. */
function withScheme(address: string): string {
  if (/^[^\s@/:]+@[^\s@/:]+$/.test(address)) return `mailto:${address}`;
  return /^[\w-]+(\.[\w-]+)+(:\d+)?([/?#]|$)/.test(address) ? `https://${address}` : address;
}

/** Asks for the address of the link at the selection. */
export class LinkBar {
  readonly element = Object.assign(create('div', 'dtf-bar dtf-link-bar'), { hidden: true });
  private readonly input = Object.assign(create('input', 'dtf-input'), {
    type: 'text',
    inputMode: 'url',
    dir: 'ltr',
    placeholder: 'https://',
  });
  private readonly apply = createButton('dtf-button', '', () => this.link(this.input.value));
  private readonly unlink = createButton('dtf-action', '', () => this.link(''));
  private readonly problem = Object.assign(create('div', 'dtf-link-problem'), { role: 'alert' });
  private badLink = '';

  constructor(private readonly editor: Squire) {
    this.element.append(this.input, this.apply, this.unlink, this.problem);
    this.element.addEventListener('keydown', (event) => {
      if (event.key === 'Escape') this.close();
      else if (event.key === 'Enter' && event.target === this.input) this.link(this.input.value);
      else return;
      // Enter would submit the form, and Escape would close a dialog around it.
      event.preventDefault();
      event.stopPropagation();
    });
  }

  label(field: Field): void {
    this.input.ariaLabel = field.say('linkAddress');
    this.apply.textContent = field.say('applyLink');
    this.unlink.textContent = field.say('removeLink');
    this.badLink = field.say('badLinkAddress');
  }

  open(): void {
    const link = this.currentLink();
    this.input.value = link?.getAttribute('href') ?? '';
    this.unlink.hidden = !link;
    this.complain('');
    this.element.hidden = false;
    this.input.focus();
  }

  private close(): void {
    this.editor.focus();
    this.element.hidden = true;
  }

  private complain(text: string): void {
    this.problem.textContent = text;
    this.input.ariaInvalid = String(!!text);
  }

  private currentLink(): HTMLAnchorElement | null {
    const node: Node = this.editor.getSelection().commonAncestorContainer;
    return (node instanceof Element ? node : node.parentElement)?.closest('.dtf-html a') ?? null;
  }

  private link(typed: string): void {
    const address = withScheme(typed.trim());
    if (!SAFE_LINK.test(address)) return this.complain(this.badLink);
    const link = this.currentLink();
    this.close();
    if (link) {
      const range = document.createRange();
      range.selectNode(link);
      this.editor.setSelection(range);
    }
    if (address) this.editor.makeLink(address);
    else if (link) this.editor.removeLink();
  }
}
