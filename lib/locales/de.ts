export { de as default } from '../core/language/de.js';
