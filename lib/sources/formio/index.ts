/** Forms from the stored JSON of Form.io. */
export { fromFormio } from './from-formio.js';
