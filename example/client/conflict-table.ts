import type { IComponentOptions } from 'angular';
import template from './conflict-table.html';

export const conflictTable: IComponentOptions = {
  bindings: { differences: '<' },
  controllerAs: 'vm',
  template,
};
