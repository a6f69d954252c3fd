import angular from 'angular';
import dynamicForm from 'dynamic-table-form';
import { Api } from './api.js';
import { childConflict } from './children/child-conflict.js';
import { conflictTable } from './conflict-table.js';
import { deleteEffects } from './delete-effects.js';
import { designPage } from './design/design-page.js';
import { dropDown } from './drop-down.js';
import { enterSubmits } from './enter-submits.js';
import { hexBytes } from './hex-bytes.js';
import { keepsFocus } from './keeps-focus.js';
import { batchDialog } from './list/batch-dialog.js';
import { listFilters } from './list/list-filters.js';
import { rowList } from './list/row-list.js';
import { modal } from './modal.js';
import { Navigation } from './navigation.js';
import { Notices } from './notices.js';
import { relatedRows } from './related-rows.js';
import { rowDoubt } from './row-doubt.js';
import { rowPage } from './row-page.js';
import { scrollReset } from './scroll-reset.js';
import { shell } from './shell.js';
import { tableList } from './table-list.js';
import { configure } from './configure.js';

angular
  .module('row-editor', [dynamicForm])
  .config(configure)
  .service('api', Api)
  .service('navigation', Navigation)
  .service('notices', Notices)
  .directive('dropDown', dropDown)
  .directive('enterSubmits', enterSubmits)
  .directive('hexBytes', hexBytes)
  .directive('keepsFocus', keepsFocus)
  .directive('modal', modal)
  .directive('scrollReset', scrollReset)
  .component('editorShell', shell)
  .component('tableList', tableList)
  .component('batchDialog', batchDialog)
  .component('childConflict', childConflict)
  .component('conflictTable', conflictTable)
  .component('deleteEffects', deleteEffects)
  .component('designPage', designPage)
  .component('listFilters', listFilters)
  .component('relatedRows', relatedRows)
  .component('rowDoubt', rowDoubt)
  .component('rowList', rowList)
  .component('rowPage', rowPage);
