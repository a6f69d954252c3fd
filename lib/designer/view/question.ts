import { create, createButton, withAttributes } from '../../dom/elements.js';
import { WORDS, type Say } from '../words.js';

export interface Question {
  title: string;
  lead?: string;
  points: readonly string[];
  /** Without this, there is nothing to decide. */
  goAhead?: { caption: string; run(): void };
}

/** A modal dialog, whose safe answer has the focus. */
export function ask(holder: HTMLElement, { title, lead = '', points, goAhead }: Question, say: Say): void {
  const dialog = withAttributes(create('dialog', 'dtf-designer-question'), {
    role: 'alertdialog',
    'aria-label': title,
  });
  const close = (): void => {
    dialog.close();
    dialog.remove();
  };
  const buttons = [createButton('dtf-button', say(goAhead ? WORDS.cancel : WORDS.ok), close)];
  if (goAhead) {
    const proceed = (): void => {
      close();
      goAhead.run();
    };
    buttons.push(createButton('dtf-button dtf-primary', goAhead.caption, proceed));
  }
  const list = create('ul', '', ...points.map((point) => create('li', '', point)));
  dialog.append(
    create('strong', '', title),
    create('p', '', lead),
    list,
    create('div', 'dtf-bar', ...buttons),
  );
  dialog.addEventListener('close', () => dialog.remove());
  holder.append(dialog);
  dialog.showModal();
}
