import { StrictMode, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import 'dynamic-table-form/element';
import type { DynamicFormElement } from 'dynamic-table-form/element';

/** What Immer and Redux Toolkit do to whatever is put in the state. */
function freeze<T>(value: T): T {
  if (value && typeof value === 'object') Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

const KEEPERS: Record<string, (data: object) => object> = {
  spread: (data) => ({ ...data }),
  copied: (data) => freeze(structuredClone(data)),
  frozen: freeze,
};

function Editor({ keep }: { keep: (data: object) => object }) {
  const [data, setData] = useState(() => keep({ name: 'Ada', tags: ['a'] }));
  const [saved, setSaved] = useState('');
  const form = useRef<DynamicFormElement>(null);
  return (
    <form>
      <dtf-form
        ref={form}
        fields={[
          { model: 'name', required: true },
          { model: 'tags', type: 'string[]' },
        ]}
        data={data}
        ondtf-change={({ detail }) => setData(keep(detail.data))}
        ondtf-submit={({ detail }) => setSaved(JSON.stringify(detail.patch))}
      >
        <template dynamic-field-type="string">
          <input className="mine" dynamic-field-value="" />
        </template>
      </dtf-form>
      <button type="button" onClick={() => form.current?.editor.undo()}>
        Undo
      </button>
      <button type="button" onClick={() => setData(keep({ name: 'Grace', tags: [] }))}>
        Load
      </button>
      <button>Save</button>
      <output id="state">{JSON.stringify(data)}</output>
      <output id="saved">{saved}</output>
    </form>
  );
}

export const mistakes = () => [
  // @ts-expect-error There is no such mode.
  <dtf-form mode="paint" />,
  // @ts-expect-error A change has no patch.
  <dtf-form ondtf-change={({ detail }) => detail.patch} />,
];

const root = document.querySelector('main')!;
createRoot(root).render(
  <StrictMode>
    <Editor keep={KEEPERS[root.dataset.way!]!} />
  </StrictMode>,
);
