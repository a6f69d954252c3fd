import { JsonPipe } from '@angular/common';
import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButtonModule } from '@angular/material/button';
import { MatChipsModule } from '@angular/material/chips';
import { provideNativeDateAdapter } from '@angular/material/core';
import { MatDatepickerModule } from '@angular/material/datepicker';
import { MAT_FORM_FIELD_DEFAULT_OPTIONS } from '@angular/material/form-field';
import { MatInputModule } from '@angular/material/input';
import { MatSelectModule } from '@angular/material/select';
import {
  DynamicFieldType,
  DynamicFieldValue,
  DynamicTableForm,
  provideDynamicForm,
  type FieldConfig,
} from 'dynamic-table-form/angular';
import { richText } from 'dynamic-table-form/angular/rich-text';

interface Booking {
  guest?: string;
}

@Component({
  selector: 'app-booking',
  imports: [
    DynamicTableForm,
    DynamicFieldType,
    DynamicFieldValue,
    JsonPipe,
    MatButtonModule,
    MatChipsModule,
    MatDatepickerModule,
    MatInputModule,
    MatSelectModule,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Booking</h1>
    <form>
      <dynamic-table-form
        #form
        [fields]="fields"
        [data]="stored"
        (dataChange)="booking.set($event)"
        [save]="save"
      >
        <ng-template dynamicFieldType="string" let-field>
          <mat-form-field><input matInput [dynamicFieldValue]="field" /></mat-form-field>
        </ng-template>
        <ng-template dynamicFieldType="choice" let-field>
          <mat-form-field>
            <mat-select [dynamicFieldValue]="field">
              @for (option of field.options; track option) {
                <mat-option [value]="option.value">{{ option.caption }}</mat-option>
              }
            </mat-select>
          </mat-form-field>
        </ng-template>
        <ng-template dynamicFieldType="date" let-field>
          <mat-form-field>
            <input matInput [matDatepicker]="picker" [dynamicFieldValue]="field" />
            <mat-datepicker-toggle matIconSuffix [for]="picker" />
            <mat-datepicker #picker />
          </mat-form-field>
        </ng-template>
        <ng-template dynamicFieldType="array<string>" let-field>
          <mat-form-field>
            <mat-chip-grid #grid [aria-label]="field.caption">
              @for (child of field.children; track child) {
                <mat-chip-row (removed)="field.removeChild(child.key)">
                  {{ child.text }} <button matChipRemove [aria-label]="'Remove ' + child.text">×</button>
                </mat-chip-row>
              }
              <input
                [aria-label]="'New ' + field.caption"
                [matChipInputFor]="grid"
                (matChipInputTokenEnd)="field.addChild($event.value); $event.chipInput.clear()"
              />
            </mat-chip-grid>
          </mat-form-field>
        </ng-template>
        <ng-template dynamicFieldType="choices" let-field>
          <mat-chip-listbox multiple [dynamicFieldValue]="field">
            @for (option of field.options; track option) {
              <mat-chip-option [value]="option.value">{{ option.caption }}</mat-chip-option>
            }
          </mat-chip-listbox>
        </ng-template>
      </dynamic-table-form>
      <button matButton type="button" [disabled]="!form.editor.canUndo" (click)="form.editor.undo()">
        Undo
      </button>
      <button matButton="filled" [disabled]="!form.editor.changed">Save</button>
    </form>
    <output>{{ booking() | json }}</output>
  `,
})
export class BookingPage {
  readonly #http = inject(HttpClient);
  readonly fields = this.#http.get<FieldConfig[]>('/api/fields');
  readonly stored = this.#http.get<Booking>('/api/booking');
  readonly booking = signal<Booking | undefined>(undefined);
  readonly save = (booking: Booking) => this.#http.put('/api/booking', booking);
}

export const providers = [
  provideHttpClient(
    withInterceptors([(request, next) => next(request.clone({ setParams: { key: 'secret' } }))]),
  ),
  provideNativeDateAdapter(),
  provideDynamicForm(richText),
  {
    provide: MAT_FORM_FIELD_DEFAULT_OPTIONS,
    useValue: { appearance: 'outline', subscriptSizing: 'dynamic' },
  },
];
