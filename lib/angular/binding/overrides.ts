import type { Binding } from './binding.js';
import type { ModelController } from './model-controller.js';

type Bound = ModelController & { $$dtfBinding: Binding };

// These take the place of a controller's own methods. They are shared, since a large form has thousands of controllers.
function read(this: Bound): unknown {
  return this.$$dtfValue;
}

function write(this: Bound, _scope: unknown, value: unknown): void {
  this.$$dtfBinding.write(value);
}

function offer(this: Bound, value: unknown, trigger?: string): void {
  this.$$dtfBinding.offer(value, trigger);
}

function commit(this: Bound): void {
  this.$$dtfBinding.commit();
}

function judge(this: Bound, key: string, state: boolean): void {
  this.$$dtfBinding.judge(key, state);
}

function touch(this: Bound): void {
  const { native, view } = this.$$dtfBinding;
  native.$setTouched.call(this);
  view.form.focus.leave(view.node);
}

/** Without ngAnimate, `$animate` only queues class changes, in a list that takes quadratic time to work off. */
const AT_ONCE: ModelController['$$animate'] = {
  addClass: (element, name) => (/\s/.test(name) ? element.addClass(name) : element[0]!.classList.add(name)),
  removeClass: (element, name) =>
    /\s/.test(name) ? element.removeClass(name) : element[0]!.classList.remove(name),
  setClass: (element, added, removed) => element.addClass(added).removeClass(removed),
};

/** Routes a controller through its binding. `Object.assign` would turn it into a slow and large dictionary in V8. */
export function takeOver(model: ModelController, binding: Binding): void {
  (model as Bound).$$dtfBinding = binding;
  model.$$dtfValue = undefined;
  model.$$ngModelGet = read;
  model.$$ngModelSet = write;
  model.$setViewValue = offer;
  model.$commitViewValue = commit;
  model.$setValidity = judge;
  model.$setTouched = touch;
  if (!binding.view.form.services.animates) model.$$animate = AT_ONCE;
}
