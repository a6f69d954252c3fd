/** Forms from the stored JSON of angular-formly and ngx-formly. */
export { fromFormly } from './from-formly.js';
export type { FormlyOptions } from './dialect.js';
