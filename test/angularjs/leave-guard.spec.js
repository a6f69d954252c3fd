import uiRouter from '@uirouter/angularjs';
import ngRoute from 'angular-route';
import { expect } from 'chai';
import sinon from 'sinon';
import { deferred, render, settle } from '../support/form.js';

const fields = [{ model: 'name' }];

function unloads() {
  // Karma takes this event for a page that really reloads.
  const karma = window.onbeforeunload;
  window.onbeforeunload = null;
  const allowed = window.dispatchEvent(new Event('beforeunload', { cancelable: true }));
  window.onbeforeunload = karma;
  return allowed;
}

function edited(prompt, modules = []) {
  const form = render(fields, {}, { modules, configure: (provider) => provider.leaveGuard(true, prompt) });
  const $location = form.injector.get('$location');
  form.apply(() => $location.url('/here'));
  form.type('/name', 'Ada');
  return { form, $location, go: (url) => form.apply(() => $location.url(url)) };
}

describe('the leave guard', () => {
  afterEach(() => history.replaceState(null, '', location.pathname));

  it('is off until a form turns it on, and then holds only while something is unsaved', () => {
    const form = render(fields, {}, { attrs: 'leave-guard="on"' });
    form.type('/name', 'Ada');
    expect(unloads()).to.equal(true);
    form.scope.on = true;
    expect(unloads()).to.equal(false);
    form.editor.markSaved();
    expect(unloads()).to.equal(true);
  });

  it('stays or leaves as the person answers, under ngRoute', () => {
    const prompt = sinon.stub().returns(false);
    const routes = [
      '$routeProvider',
      ($routeProvider) => void $routeProvider.when('/:page', { template: '' }),
    ];
    const { form, go } = edited(prompt, [ngRoute, routes]);
    const page = () => form.injector.get('$route').current.params.page;
    go('/away');
    expect([page(), prompt.args]).to.deep.equal(['here', [['Leave without saving?']]]);
    prompt.returns(true);
    go('/away');
    expect(page()).to.equal('away');
  });

  it('goes on once a promised answer is yes', async () => {
    const answer = deferred();
    const { $location, go } = edited(() => answer.promise);
    go('/away?to=1');
    expect($location.url()).to.equal('/here');
    answer.resolve(true);
    await settle();
    expect($location.url()).to.equal('/away?to=1');
  });

  it('asks once for a UI-Router transition', async () => {
    const prompt = sinon.stub().returns(false);
    const states = [
      '$stateProvider',
      (provider) => void provider.state('here', { url: '/here' }).state('away', { url: '/away' }),
    ];
    const { form } = edited(prompt, [uiRouter.default ?? uiRouter, states]);
    const $state = form.injector.get('$state');
    $state.defaultErrorHandler(() => undefined);
    for (const [answer, name] of [
      [false, 'here'],
      [true, 'away'],
    ]) {
      prompt.returns(answer);
      form.apply(() => $state.go('away'));
      await settle();
      expect($state.current.name).to.equal(name);
    }
    expect(prompt.callCount).to.equal(2);
  });

  it('lets a submit listener move on without asking', async () => {
    const { form, $location } = edited(() => false);
    form.editor.onSubmit(() => $location.url('/list'));
    await form.editor.submit();
    await settle();
    expect($location.url()).to.equal('/list');
  });
});
