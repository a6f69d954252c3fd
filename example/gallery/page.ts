import type angular from 'angular';
import type { DynamicFormController, FormDefinition } from 'dynamic-table-form';
import { migrate } from 'dynamic-table-form/versions';
import { decode } from './decode.js';
import { LANGUAGES } from './languages.js';
import { OPTION_SOURCES } from './option-sources.js';
import template from './page.html';
import { readConfig, toData, type Data, type Reading } from './read-text.js';
import { SAMPLES, type Sample } from './samples.js';

const toText = (value: unknown): string => JSON.stringify(value, null, 2);
const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

class GalleryPage {
  static readonly $inject = ['$scope', '$location', '$q'];

  readonly samples = SAMPLES;
  readonly optionSources = OPTION_SOURCES;
  readonly modes = { edit: 'Edit', create: 'Create', view: 'View' };
  readonly locales = LANGUAGES;
  readonly actions = { notify: (text: unknown): void => this.notify(String(text)) };
  readonly toText = toText;

  sample: Sample = SAMPLES[0];
  mode = 'edit';
  locale = 'en';
  configText = '';
  configProblem = '';
  dataText = '';
  dataProblem = '';
  notice = '';
  definition?: FormDefinition;
  /** The other format that the config is in. */
  origin?: string;
  /** Only a sample's own form keeps a draft. */
  draftKey?: string;
  data: Data = {};
  /** While the designer shows. */
  design?: { definition: FormDefinition; sample: Data | undefined; edited?: FormDefinition };
  editor?: DynamicFormController;
  /** The starting data that the last converted config brought. */
  private givenDataText = '{}';

  constructor(
    private readonly scope: angular.IScope,
    private readonly location: angular.ILocationService,
    private readonly q: angular.IQService,
  ) {}

  $onInit(): void {
    this.scope.$watch(
      () => this.location.path(),
      (path) => this.show(SAMPLES.find(({ name }) => path === `/${name}`) ?? SAMPLES[0]),
    );
  }

  /** While the text is faulty, the last good form stays. */
  readConfig(): void {
    const text = this.configText;
    const isCurrent = (): boolean => text === this.configText;
    this.q.when(readConfig(text)).then(
      (reading) => {
        if (isCurrent()) this.draw(reading);
      },
      (error: unknown) => {
        if (isCurrent()) this.configProblem = reasonOf(error);
      },
    );
  }

  readData(): void {
    this.notice = '';
    try {
      this.data = toData(this.dataText);
      this.dataProblem = '';
    } catch (error) {
      this.dataProblem = reasonOf(error);
    }
  }

  open(file: File): void {
    this.q.when(file.arrayBuffer().then((buffer) => decode(new Uint8Array(buffer)))).then(
      (text) => this.load(text, '{}'),
      () => {
        this.configProblem = `${file.name} could not be read as UTF-8 or UTF-16 text.`;
      },
    );
  }

  /** The form comes back as it was designed, with its record brought along. */
  toggleDesigner(): void {
    const { design, definition = { fields: [] }, data } = this;
    this.design = design ? undefined : { definition, sample: this.mode === 'create' ? undefined : data };
    if (!design?.edited) return;
    // A converted schema is more than JSON can hold, so its text stays.
    if (!design.edited.schema) this.configText = toText(design.edited);
    this.draw({ definition: design.edited, origin: design.edited.schema && this.origin });
    try {
      this.dataText = toText(migrate(design.edited, design.sample ?? {}, definition.version).data);
      this.readData();
    } catch (error) {
      this.configProblem = reasonOf(error);
    }
  }

  empty(): void {
    this.dataText = '{}';
    this.readData();
  }

  submitted(changeCount: number): void {
    this.notify(`Submitted with ${changeCount} ${changeCount === 1 ? 'change' : 'changes'}.`);
  }

  private notify(text: string): void {
    this.notice = text;
  }

  private draw({ definition, origin, data }: Reading): void {
    this.origin = origin;
    this.configProblem = '';
    this.definition = definition;
    this.draftKey =
      this.configText === toText(this.sample.definition) ? `gallery/${this.sample.name}` : undefined;
    // The sample's record does not suit another library's form. What the person wrote stays.
    if (!origin || ![toText(this.sample.data), this.givenDataText].includes(this.dataText)) return;
    this.mode = data ? 'edit' : 'create';
    this.dataText = toText(data ?? {});
    this.givenDataText = this.dataText;
    this.readData();
  }

  private show(sample: Sample): void {
    if (sample.mode !== this.sample.mode) this.mode = sample.mode ?? 'edit';
    this.sample = sample;
    this.design = undefined;
    // Without this, the new data would meet the old fields for one digest.
    this.definition = { fields: [] };
    this.draftKey = undefined;
    this.load(toText(sample.definition), toText(sample.data));
  }

  private load(configText: string, dataText: string): void {
    this.configText = configText;
    this.dataText = dataText;
    this.readConfig();
    this.readData();
  }
}

export const galleryPage: angular.IComponentOptions = {
  template,
  controller: GalleryPage,
  controllerAs: 'vm',
};
