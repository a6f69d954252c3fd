import { es } from '../core/language/es.js';
import { withMillions } from './grammar/plural.js';

export default withMillions(es);
