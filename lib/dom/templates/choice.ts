import { equal } from '../../core/data/compare.js';
import { COMMON, PARTICULAR } from '../../core/definition/properties.js';
import type { Spec } from '../../core/definition/spec.js';
import type { FieldNode } from '../../core/fields/node.js';

type Condition = '' | 'hidden' | 'fault' | 'misshapen' | 'collapsed';

/** What, apart from its type, decides how a field is drawn. */
export function conditionOf(node: FieldNode): Condition {
  if (!node.conditions.visible) return 'hidden';
  if (node.fault) return 'fault';
  if (node.isMisshapen) return 'misshapen';
  return node.isCollapsed ? 'collapsed' : '';
}

const isFixed = (key: string): boolean =>
  key === 'ngModelOptions' || !(COMMON.has(key) || PARTICULAR.has(key) || key === '$$hashKey');

/** A template may have read these once, when it was drawn. The library's own properties are followed live. */
export function differsInFixedConfig(a: Spec, b: Spec): boolean {
  if (a === b) return false;
  return Object.keys({ ...a.config, ...b.config }).some((key) => {
    try {
      return isFixed(key) && typeof a.config[key] !== 'function' && !equal(a.config[key], b.config[key]);
    } catch {
      // Too deep to compare.
      return true;
    }
  });
}
