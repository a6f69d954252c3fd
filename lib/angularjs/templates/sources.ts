import type angular from 'angular';
import { entryOf } from '../../core/data/grouping.js';
import { FaultError, quote, reasonOf } from '../../core/faults.js';
import { CodeTemplate } from '../../dom/templates/code-template.js';
import type { Prepare } from '../../dom/templates/library.js';
import type { TemplateSource } from '../api.js';
import type { Services } from '../services.js';
import { MarkupTemplate } from './markup.js';

/** Prepares the provider's templates for one form. `onLoad` hears when one has been fetched, or could not be. */
export function providerTemplates(services: Services, onLoad: () => void): Prepare<TemplateSource> {
  const { prepared, injector, compile } = services;
  const requested = new Map<TemplateSource, FaultError | undefined>();

  function request(source: { templateUrl: string }, isRow: boolean): void {
    const { templateUrl } = source;
    const keep = (markup: string): unknown =>
      entryOf(prepared, source, () => new MarkupTemplate(markup, compile, isRow));
    const fail = (error: unknown): unknown => {
      const detail = `The template ${quote(templateUrl)} did not load: ${reasonOf(error)}`;
      return requested.set(source, new FaultError('bad-template', detail));
    };
    requested.set(source, undefined);
    void injector
      .get<angular.ITemplateRequestService>('$templateRequest')(templateUrl, true)
      .then(keep, fail)
      .then(onLoad);
  }

  return (source, isRow) => {
    if (typeof source === 'string')
      return entryOf(prepared, source, () => new MarkupTemplate(source, compile, isRow));
    if (typeof source === 'function') return entryOf(prepared, source, () => new CodeTemplate(source, isRow));
    const failure = requested.get(source);
    if (failure) throw failure;
    if (!prepared.has(source) && !requested.has(source)) request(source, isRow);
    return prepared.get(source) ?? null;
  };
}
