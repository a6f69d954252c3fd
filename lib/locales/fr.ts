import { fr } from '../core/language/fr.js';
import { withMillions } from './grammar/plural.js';

export default withMillions(fr);
