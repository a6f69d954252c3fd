import { read } from '../data/access.js';
import type { FieldNode } from '../fields/node.js';
import type { FormState } from '../form/state.js';
import { pathsOf } from '../structure/variants.js';
import type { Detours, Evaluate } from './detours.js';
import type { Past } from './past.js';

/** The variant whose shape a field is a key of. */
function variantAround({ parent }: FieldNode): FieldNode | undefined {
  if (!parent || parent.shape === 'variant') return parent;
  return parent.place.keys.length ? undefined : variantAround(parent);
}

/** There is no telling what a function reads, so it may have been open. */
const isLockedByCode = ({ spec }: FieldNode): boolean => typeof spec.rules.readOnlyWhen === 'function';

/** Knows what a person cannot have touched, by any way through the form. */
export class Locks {
  /** `pasts` has what each field on the way to the present one is compared with. */
  constructor(
    private readonly state: FormState,
    private readonly detours: Detours,
    private readonly pasts: ReadonlyMap<FieldNode, Past>,
  ) {}

  isLocked(node: FieldNode): boolean {
    const { twin } = this.pasts.get(node)!;
    if (!node.conditions.readOnly) return false;
    // What is locked both before and after has to be unlocked in one request, and changed in the next.
    if (twin) return twin.conditions.readOnly;
    const { mode } = this.state.settings;
    const { lineage } = node;
    const isFixed = ({ spec: { rules, expressions } }: FieldNode): boolean =>
      !!rules.readOnly || !!expressions?.compute || (!!rules.editOnCreate && mode !== 'create');
    if (mode === 'view' || lineage.some(isFixed)) return true;
    const isOpen = (evaluate: Evaluate): boolean =>
      lineage.every((one) => isLockedByCode(one) || !evaluate(one, one.spec.expressions?.readOnlyWhen));
    return !this.#canHold(node, isOpen);
  }

  /** Whether the person can make the form give up all that a field holds, read-only parts too. */
  canStartOver(node: FieldNode): boolean {
    const { rules, lazy } = node.spec;
    if (node.shape !== 'leaf' && (rules.nullable || lazy) && this.#wasOpen(node)) return true;
    if (this.#isLeftByAShape(node)) return true;
    if (rules.whenHidden !== 'drop' || node.isItem) return false;
    const isHidden = (evaluate: Evaluate): boolean =>
      node.lineage.some((one) => {
        const visibleWhen = one.spec.expressions?.visibleWhen;
        return !!visibleWhen && !evaluate(one, visibleWhen);
      });
    return node.conditions.visible && this.#canHold(node, isHidden);
  }

  #wasOpen(node: FieldNode): boolean {
    const { twin } = this.pasts.get(node)!;
    return node.conditions.readOnly ? !this.isLocked(node) : !twin?.conditions.readOnly;
  }

  /** Choosing a shape that lacks the field takes its value away. */
  #isLeftByAShape(node: FieldNode): boolean {
    const variant = variantAround(node);
    const [key] = node.place.keys;
    if (!variant || key === undefined || !this.#wasOpen(variant)) return false;
    return variant.spec.children!.some((shape) => pathsOf(shape).every(([first]) => first !== key));
  }

  #canHold({ lineage }: FieldNode, test: (evaluate: Evaluate) => boolean): boolean {
    return this.detours.canHold(test, (input) => {
      const holder = lineage.find((one) => input.isWithin(one))!;
      const { value, isFresh } = this.pasts.get(holder)!;
      if (!isFresh) return read(value, input.place.fullKeys.slice(holder.place.fullKeys.length));
      const { expressions, liveDefault, rules } = input.spec;
      const source = expressions?.compute ?? liveDefault;
      return source ? this.detours.resultWithout(holder, input, source) : rules.default;
    });
  }
}
