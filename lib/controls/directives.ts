import type { ControlLink } from './control.js';
import { dtfButton, dtfSummary } from './directives/actions.js';
import { dtfColumns } from './directives/columns.js';
import { dtfCombobox } from './directives/combobox.js';
import { dtfFile } from './directives/file.js';
import { dtfAdd, dtfKey, dtfTools } from './directives/items.js';
import { dtfFlag, dtfStepBar, dtfTabList } from './directives/pages.js';
import { dtfPicker } from './directives/picker.js';
import { dtfSelect, dtfShapes } from './directives/select.js';
import { dtfSortable } from './directives/sortable.js';
import { dtfHelp, dtfValue } from './directives/text.js';

/** The directives that the built-in templates use. They are not public. */
export const DIRECTIVES: Record<string, ControlLink<never>> = {
  dtfAdd,
  dtfButton,
  dtfColumns,
  dtfCombobox,
  dtfFile,
  dtfFlag,
  dtfHelp,
  dtfKey,
  dtfPicker,
  dtfSelect,
  dtfShapes,
  dtfSortable,
  dtfStepBar,
  dtfSummary,
  dtfTabList,
  dtfTools,
  dtfValue,
};
