import type { Bag } from '../core/data/access.js';
import { Driver } from '../dom/driving/driver.js';
import { fetchJson } from '../dom/driving/fetch.js';
import { FormView } from '../dom/form/form-view.js';
import { Events } from './events.js';
import { InlineTemplates } from './inline-templates.js';
import { Participation } from './participation.js';
import { registered } from './registry.js';

/** The driver of one element. `followPlace` connects or disconnects it, if the element has moved since it last did. */
export function driveElement(
  element: HTMLElement,
  internals: ElementInternals,
  followPlace: () => void,
): Driver {
  const events = new Events(element);
  const inline = new InlineTemplates(element);
  let participation: Participation | undefined;

  const driver: Driver = new Driver({
    element,
    registered,
    outlets: {
      fetch: fetchJson,
      run: (work) => work(),
      error: (error) => reportError(error),
      edited: (path, value) => events.change({ path, value, data: driver.record as Bag }),
      save: () => events.submit,
      wasSaved: () => events.wasHeard,
    },
    inlineTemplates: () => inline.all,
    createView(form, host) {
      const view = new FormView(form, host);
      participation = host.outer ? undefined : new Participation(view, internals, events);
      view.lifetime.add(() => (participation = undefined));
      return view;
    },
    beforeUse: followPlace,
    afterRun: () => participation?.update(),
  });
  return driver;
}
