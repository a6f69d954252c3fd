import {
  createComponent,
  type EnvironmentProviders,
  type Provider,
  type Type,
  type WritableSignal,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';

export type Row = Record<string, unknown>;

/** Starts an application with no zone. Creating and checking the page are the render. */
export async function hostInModernAngular<Page extends { record: WritableSignal<Row> }>(
  host: Element,
  type: Type<Page>,
  members: Partial<Page>,
  providers: (Provider | EnvironmentProviders)[] = [],
): Promise<object> {
  const app = await createApplication({ providers });
  let page: Page;
  return {
    render(record: Row) {
      const component = createComponent(type, { environmentInjector: app.injector, hostElement: host });
      page = Object.assign(component.instance, members);
      page.record.set(record);
      app.attachView(component.hostView);
      app.tick();
    },
    swap: (record: Row) => page.record.set(record),
    model: () => page.record(),
  };
}
