// The components that the specs put on the page. All are OnPush, and their templates are checked strictly.
import { NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  Directive,
  signal,
  viewChild,
  ViewContainerRef,
  type Injector,
} from '@angular/core';
import { FormControl, FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
import {
  DynamicField,
  DynamicFieldType,
  DynamicFieldValue,
  DynamicTableForm,
} from '../../lib/angular/index.js';
import { Counter, DayPicker, Handle, Picker } from './widgets.js';

type Inputs = {
  [Name in keyof DynamicTableForm]: DynamicTableForm[Name] extends () => infer Value ? Value : never;
};

export const FORM = [DynamicTableForm, DynamicFieldType, DynamicFieldValue, DynamicField];

@Directive()
abstract class Page {
  readonly form = viewChild.required<DynamicTableForm>('form');
  readonly place = viewChild.required('form', { read: ViewContainerRef });
  readonly injector = (): Injector => this.place().injector;
  fields: Inputs['fields'];
  data: Inputs['data'];
  mode: Inputs['mode'];
  onSubmit: Inputs['save'];
  onChange?: (path: string, value: unknown) => void;
}

@Component({
  imports: [FORM, NgTemplateOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (!bare) {
      <form novalidate><ng-container [ngTemplateOutlet]="content" /></form>
    } @else {
      <ng-container [ngTemplateOutlet]="content" />
    }
    <ng-template #content>
      <dynamic-table-form
        #form
        [fields]="fields"
        [data]="data"
        [mode]="mode"
        [locale]="locale"
        [errors]="errors"
        [actions]="actions"
        [context]="context"
        [optionSources]="optionSources"
        [leaveGuard]="leaveGuard"
        [drawing]="drawing"
        [draftKey]="draftKey"
        [save]="onSubmit"
        (changed)="hasEdits = true; onChange?.($event.path, $event.value)"
      >
        @for (control of controls; track control) {
          <ng-template [dynamicFieldType]="control[0]" let-field>
            @switch (control[1]) {
              @case ('select') {
                <select [dynamicFieldValue]="field"></select>
              }
              @case ('textarea') {
                <textarea [dynamicFieldValue]="field"></textarea>
              }
              @default {
                <input [type]="control[2] ?? 'text'" [dynamicFieldValue]="field" />
              }
            }
          </ng-template>
        }
        @if (nested) {
          <ng-template dynamicFieldType="sub" let-field>
            <dynamic-table-form [fields]="$any(field.config['form'])" [dynamicFieldValue]="field" />
          </ng-template>
        }
      </dynamic-table-form>
    </ng-template>
  `,
})
export class ConformancePage extends Page {
  locale: Inputs['locale'];
  errors: Inputs['errors'];
  actions: Inputs['actions'];
  context: Inputs['context'];
  optionSources: Inputs['optionSources'];
  leaveGuard: Inputs['leaveGuard'];
  drawing: Inputs['drawing'];
  draftKey: string | undefined;
  controls: [type: string, tag: string, inputType: string | null][] = [];
  bare = false;
  nested = false;
  hasEdits = false;
}

@Component({
  imports: [FORM, Counter, DayPicker, Picker, Handle],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (isOpen()) {
      <form>
        <dynamic-table-form #form [fields]="fields" [data]="data" [mode]="mode" [save]="onSubmit">
          <ng-template dynamicFieldType="string" let-field>
            <input class="mine" [dynamicFieldValue]="field" /><small>{{ field.text }}{{ unit() }}</small>
          </ng-template>
          <ng-template dynamicFieldType="array" let-field>
            @for (child of field.children; track child) {
              <dynamic-field [field]="child" />
              <button type="button" (click)="field.removeChild(child.key)">Remove {{ child.caption }}</button>
            } @empty {
              <p>None</p>
            }
            <button type="button" (click)="field.addChild()">Add {{ field.caption }}</button>
          </ng-template>
          <ng-template dynamicFieldType="folded" let-field>
            @if (isUnfolded()) {
              @for (child of field.children; track child) {
                <dynamic-field [field]="child" />
              }
            }
          </ng-template>
          <ng-template dynamicFieldType="counter" let-field
            ><test-counter [dynamicFieldValue]="field"
          /></ng-template>
          <ng-template dynamicFieldType="day" let-field><test-day [dynamicFieldValue]="field" /></ng-template>
          <ng-template dynamicFieldType="picker" let-field>
            <test-picker [options]="field.options" [dynamicFieldValue]="field" />
          </ng-template>
          <ng-template dynamicFieldType="handle" let-field
            ><input testHandle [dynamicFieldValue]="field"
          /></ng-template>
          <ng-template dynamicFieldType="broken" let-field>{{ $any(field).no.such }}</ng-template>
          <p>After the rows</p>
        </dynamic-table-form>
      </form>
    }
  `,
})
export class TemplatesPage extends Page {
  readonly isOpen = signal(true);
  readonly isUnfolded = signal(false);
  readonly unit = signal('');
}

@Component({
  imports: [FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <output>{{ form.editor.valid }} {{ form.editor.canUndo }} {{ name() }}</output>
    <form>
      <dynamic-table-form
        #form
        [fields]="fields"
        [(data)]="row"
        [mode]="mode"
        [save]="onSubmit"
        (changed)="onChange?.($event.path, $event.data)"
      />
    </form>
  `,
})
export class SignalPage extends Page {
  row = signal<Record<string, unknown>>({});
  readonly name = computed(() => this.row()['name']);
}

@Component({
  imports: [FORM, ReactiveFormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form [formGroup]="group">
      <dynamic-table-form #form formControlName="record" [fields]="fields" [mode]="mode">
        <ng-template dynamicFieldType="counter" let-field>{{ field.value }}</ng-template>
      </dynamic-table-form>
    </form>
    <output>{{ group.status }}</output>
  `,
})
export class ReactivePage extends Page {
  group = new FormGroup({ record: new FormControl<object | null>(null) });
}

@Component({
  imports: [FORM, FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form #outer="ngForm">
      <dynamic-table-form #form name="record" [(ngModel)]="data" [fields]="fields" />
    </form>
    <output>{{ outer.valid }} {{ outer.dirty }}</output>
  `,
})
export class ModelPage extends Page {}
