import { defineDesigner } from './element.js';

export type { DesignerChangeDetail, DesignerElement } from './api.js';

defineDesigner();
