import { createRegistry } from '../core/form/registry.js';
import type { ElementTemplate } from './api.js';

export const [dynamicForm, registered] = createRegistry<ElementTemplate>();
