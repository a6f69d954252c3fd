// Formly comes with no controls of its own. These are the least that it can have: a label and a native control.
// They leave out `formlyAttributes`, with which drawing takes time by the square of the number of fields.
import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import {
  FieldType,
  FormlyForm,
  provideFormlyCore,
  type FieldTypeConfig,
  type FormlyFieldConfig,
} from '@ngx-formly/core';
import { hostInModernAngular, type Row } from './modern-angular-host.js';

@Component({
  imports: [ReactiveFormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<div>
    <label [for]="id">{{ props.label }}</label>
    @switch (props.type) {
      @case ('string') {
        <input type="text" [formControl]="formControl" [id]="id" />
      }
      @case ('integer') {
        <input type="number" [formControl]="formControl" [id]="id" />
      }
      @case ('boolean') {
        <input type="checkbox" [formControl]="formControl" [id]="id" />
      }
      @default {
        <select [formControl]="formControl" [id]="id">
          @for (option of $any(props.options); track option) {
            <option [value]="option.value">{{ option.caption }}</option>
          }
        </select>
      }
    }
  </div>`,
})
class Native extends FieldType<FieldTypeConfig> {}

@Component({
  imports: [ReactiveFormsModule, FormlyForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template:
    '<form [formGroup]="form"><formly-form [form]="form" [fields]="fields" [(model)]="record" /></form>',
})
class Page {
  fields: FormlyFieldConfig[] = [];
  readonly form = new FormGroup({});
  readonly record = signal<Row>({});
}

export function createForm(
  host: Element,
  workload: { fields: { model: string; caption: string }[] },
): Promise<object> {
  const fields = workload.fields.map(({ model, caption, ...props }) => ({
    key: model,
    type: 'native',
    props: { ...props, label: caption },
  }));
  return hostInModernAngular(host, Page, { fields }, [
    provideFormlyCore({ types: [{ name: 'native', component: Native }] }),
  ]);
}
