import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import {
  DynamicFieldType,
  DynamicFieldValue,
  DynamicTableForm,
  type FieldConfig,
} from '../../../dist/angular.js';
import { hostInModernAngular, type Row } from './modern-angular-host.js';

@Component({
  imports: [DynamicTableForm, DynamicFieldType, DynamicFieldValue],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<form>
    <dynamic-table-form [fields]="fields" [(data)]="record" drawing="all">
      @if (!usesBuiltIns) {
        <ng-template dynamicFieldType="string" let-field
          ><input type="text" [dynamicFieldValue]="field"
        /></ng-template>
        <ng-template dynamicFieldType="integer" let-field
          ><input type="number" [dynamicFieldValue]="field"
        /></ng-template>
        <ng-template dynamicFieldType="boolean" let-field
          ><input type="checkbox" [dynamicFieldValue]="field"
        /></ng-template>
        <ng-template dynamicFieldType="choice" let-field
          ><select [dynamicFieldValue]="field"></select
        ></ng-template>
      }
    </dynamic-table-form>
  </form>`,
})
class Page {
  fields: FieldConfig[] = [];
  usesBuiltIns = false;
  readonly record = signal<Row>({});
}

export function createForm(
  host: Element,
  { fields }: Pick<Page, 'fields'>,
  settings: Partial<Page>,
): Promise<object> {
  return hostInModernAngular(host, Page, { fields, ...settings });
}
