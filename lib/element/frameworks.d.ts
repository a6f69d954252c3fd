// Makes `<dtf-form>` check in TSX and in Vue templates. TypeScript passes over a framework that is not installed.
import type { FormChangeDetail } from '../dom/api.js';
import type { DynamicFormElement, FormSubmitDetail } from './api.js';

type Inputs = Partial<Omit<DynamicFormElement, keyof HTMLElement | 'editor'>>;
type Listener<Detail> = (event: CustomEvent<Detail>) => unknown;

interface ReactProps extends Inputs {
  'ondtf-change'?: Listener<FormChangeDetail>;
  'ondtf-submit'?: Listener<FormSubmitDetail>;
  ref?: { current: DynamicFormElement | null } | ((element: DynamicFormElement | null) => void) | null;
  key?: string | number | bigint | null;
  children?: unknown;
  id?: string;
  className?: string;
  style?: object;
  lang?: string;
  hidden?: boolean;
}

interface VueProps extends Inputs {
  onDtfChange?: Listener<FormChangeDetail>;
  onDtfSubmit?: Listener<FormSubmitDetail>;
  id?: string;
  class?: unknown;
  style?: unknown;
  key?: PropertyKey;
  ref?: unknown;
}

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'dtf-form': ReactProps;
    }
  }
}

declare module 'vue' {
  interface GlobalComponents {
    'dtf-form': new () => DynamicFormElement & { $props: VueProps };
  }
}
