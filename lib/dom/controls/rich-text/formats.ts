import type Squire from 'squire-rte';

/** One button of the toolbar. It is pressed while the selection is inside `tag`. */
interface Format {
  name: string;
  /** The name of the message that labels it. */
  message: string;
  tag: string;
  add(editor: Squire): unknown;
  remove(editor: Squire): unknown;
}

function retag(editor: Squire, from: string, to: string): void {
  editor.modifyBlocks((fragment: DocumentFragment) => {
    for (const block of fragment.querySelectorAll(from)) {
      const replacement = document.createElement(to);
      replacement.append(...block.childNodes);
      block.replaceWith(replacement);
    }
    return fragment;
  });
}

export const FORMATS: readonly Format[] = [
  {
    name: 'bold',
    message: 'formatBold',
    tag: 'B',
    add: (editor) => editor.bold(),
    remove: (editor) => editor.removeBold(),
  },
  {
    name: 'italic',
    message: 'formatItalic',
    tag: 'I',
    add: (editor) => editor.italic(),
    remove: (editor) => editor.removeItalic(),
  },
  {
    name: 'heading',
    message: 'formatHeading',
    tag: 'H2',
    add: (editor) => retag(editor, 'p,h1,h3,h4,h5,h6,div:not(:has(p,div))', 'h2'),
    remove: (editor) => retag(editor, 'h2', 'p'),
  },
  {
    name: 'bullets',
    message: 'formatBullets',
    tag: 'UL',
    add: (editor) => editor.makeUnorderedList(),
    remove: (editor) => editor.removeList(),
  },
  {
    name: 'numbers',
    message: 'formatNumbers',
    tag: 'OL',
    add: (editor) => editor.makeOrderedList(),
    remove: (editor) => editor.removeList(),
  },
  {
    name: 'quote',
    message: 'formatQuote',
    tag: 'BLOCKQUOTE',
    add: (editor) => editor.increaseQuoteLevel(),
    remove: (editor) => editor.decreaseQuoteLevel(),
  },
];
