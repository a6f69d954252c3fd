import { equal } from '../../core/data/compare.js';
import { COMMON, PARTICULAR } from '../../core/definition/properties.js';
import type { Spec } from '../../core/definition/spec.js';
import { toFault } from '../../core/faults.js';
import { NONE, type FieldNode } from '../../core/state/node.js';
import type { TemplateLibrary } from '../templates/library.js';
import type { Template } from '../templates/template.js';

/** `null` stands for a template that is still being fetched. */
export type Choice = [field?: Template | null, row?: Template | null];

/** Where a caller's template is passed over, as in `view` mode, the built-in one for its shape takes its place. */
const BY_SHAPE: Record<string, string> = { list: 'array', leaf: 'dtf-view' };

/** What, apart from its type, decides how a field is drawn. */
export function conditionOf(node: FieldNode): string {
  if (!node.visible) return 'hidden';
  return node.fault ? 'fault' : node.misshapen ? 'misshapen' : node.collapsed ? 'collapsed' : '';
}

/** A hidden or faulty field has no template. */
export function chooseTemplates(library: TemplateLibrary, node: FieldNode, isRow: boolean): Choice {
  const { spec, form, shape } = node;
  const viewing = form.settings.mode === 'view';
  const condition = conditionOf(node);
  if (!node.visible || node.fault) return [];
  try {
    const field = condition
      ? library.forField([`dtf-${condition}`, 'dtf-view'], undefined, viewing)
      : library.forField([...spec.templates, BY_SHAPE[shape] ?? shape], spec, viewing);
    return [field, isRow ? library.forRow(condition ? NONE : spec.templates, viewing) : undefined];
  } catch (error) {
    spec.fault = toFault(error, spec.where, spec.rules.caption);
    form.hooks.fault(spec.fault);
    form.invalidate(node);
    return [];
  }
}

/** A template may have read these once, when it was linked. The library's own properties are followed live. */
export function differsInFixedConfig(a: Spec, b: Spec): boolean {
  const isFixed = (key: string): boolean =>
    key === 'ngModelOptions' || !(COMMON.has(key) || PARTICULAR.has(key) || key === '$$hashKey');
  return Object.keys({ ...a.config, ...b.config }).some((key) => {
    try {
      return isFixed(key) && typeof a.config[key] !== 'function' && !equal(a.config[key], b.config[key]);
    } catch {
      // Too deep to compare.
      return true;
    }
  });
}
