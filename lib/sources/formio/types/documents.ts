// Components whose value comes from one of Form.io's services or widgets.
import type { ComponentType } from '../part.js';

const UNITS: Record<string, number> = { B: 1, KB: 1024, MB: 1024 ** 2, GB: 1024 ** 3 };

function bytesOf(size: string | undefined): number | undefined {
  const [, number, unit = 'B'] = /^\s*(\d+(?:\.\d+)?)\s*([KMG]?B)?\s*$/i.exec(size ?? '') ?? [];
  return number ? Math.round(Number(number) * UNITS[unit.toUpperCase()]!) : undefined;
}

const file: ComponentType = {
  ownsMultiple: true,
  convert({ component, draft }) {
    const kinds = component.text('filePattern') ?? '*';
    const accept = kinds === '*' ? (component.flag('image') ? 'image/*' : undefined) : kinds;
    const maxSize = bytesOf(component.text('fileMaxSize'));
    const maxItems = component.flag('multiple') ? undefined : 1;
    draft.setType('list', { type: 'array<file>', accept, maxSize, maxItems, default: [] });
    component.leaveOut(
      'storage',
      'A new file is stored as { name, type, size, url } with a data URL. Register an uploader that gives what your records hold, and name it in "uploader".',
    );
  },
};

const signature: ComponentType = {
  convert({ component, draft }) {
    draft.setType('text', { type: 'image', description: component.text('footer'), default: '' });
    component.pass(
      'width',
      'height',
      'penColor',
      'backgroundColor',
      'minWidth',
      'maxWidth',
      'keepOverlayRatio',
    );
    component.leaveOut(
      'type',
      'There is no pad to sign on, so the image is uploaded. Put a pad in your own template.',
    );
  },
};

const datamap: ComponentType = {
  convert({ component, draft }) {
    const type = { textarea: 'text', number: 'number', checkbox: 'boolean' }[
      String(component.inner('valueComponent').peek('type'))
    ];
    component.inner('valueComponent').pass('type', 'key', 'label', 'input', 'hideLabel', 'tableView', 'id');
    draft.setType('record', {
      type: `map<${type ?? 'string'}>`,
      addCaption: component.text('addAnother'),
      default: {},
    });
  },
};

function asJson(reason: string): ComponentType {
  return {
    ownsMultiple: true,
    convert({ component, draft }) {
      draft.setType(undefined, { type: 'json' });
      // They are settings of the widget, which is left out as a whole.
      component.pass(
        'multiple',
        'components',
        'provider',
        'providerOptions',
        'map',
        'form',
        'src',
        'reference',
      );
      component.leaveOut('type', `Its value is edited as JSON. ${reason}`);
    },
  };
}

export const DOCUMENTS: Record<string, ComponentType> = {
  file,
  signature,
  datamap,
  address: asJson('Put an address search in your own template, or write "fields" for its parts.'),
  form: asJson('Convert the inner form too, and write its fields here, with "model" ending in ".data".'),
  tree: asJson('Write a named type that holds "data" and a list of itself in "children".'),
};
