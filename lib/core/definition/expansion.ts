import { FaultError, LIMITS, pastLimit, toFault } from '../faults.js';
import type { Spec } from './spec.js';

type Extent = [fields: number, levels: number];

/**
 * Measures what each field expands to when there is no data, since named types can multiply. A field
 * that leads back to a type that is still being expanded becomes lazy, which is what ends recursion.
 */
export function checkExpansion(specs: readonly Spec[]): void {
  const measured = new Map<unknown, Extent>();
  /** The lists that are being measured, with how deep in the data each is. */
  const open = new Map<unknown, number>();

  function measure(spec: Spec, dataDepth: number): Extent {
    const { children, kind } = spec;
    if (!children) return [0, 0];
    if (open.has(children)) {
      if (open.get(children) === dataDepth) {
        spec.fault = toFault(new FaultError('cycle', 'It holds itself. Give it a "model".'), spec.where);
      }
      spec.lazy = true;
      return [0, 0];
    }
    let extent = measured.get(children);
    if (!extent) {
      open.set(children, dataDepth);
      if (open.size > LIMITS.nesting + 1) return [0, Infinity];
      extent = [0, 0];
      for (const child of kind.shape === 'variant' ? children.slice(0, 1) : children) {
        const step = Number(kind.shape === 'tuple') + child.keys.length;
        const [fields, levels] = child.lazy ? [0, 0] : measure(child, dataDepth + step);
        extent = [extent[0] + fields + 1, Math.max(extent[1], levels + 1)];
        if (extent[1] > LIMITS.nesting + 1) throw pastLimit('The definition', LIMITS.nesting, 'levels');
      }
      if (extent[0] > LIMITS.fields)
        throw pastLimit('With its types expanded, the form', LIMITS.fields, 'fields');
      open.delete(children);
      measured.set(children, extent);
    }
    return extent;
  }

  for (const spec of specs) measure(spec, 0);
}
