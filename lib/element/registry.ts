import { createRegistry } from '../core/form/registry.js';
import type { GivenTemplate } from '../dom/api.js';

export const [dynamicForm, registered] = createRegistry<GivenTemplate>();
