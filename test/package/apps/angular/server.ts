import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { DynamicTableForm } from 'dynamic-table-form/angular';

@Component({
  selector: 'app-root',
  imports: [DynamicTableForm],
  template: `<dynamic-table-form #form [fields]="[{ model: 'name' }]" [data]="{}" />
    <p>{{ form.editor.changed }}</p>`,
})
class Page {}

const config = { providers: [provideServerRendering()] };
const options = { document: '<app-root></app-root>' };
void renderApplication((context) => bootstrapApplication(Page, config, context), options).then(console.log);
