const WATCHERS = 'It pins a count of watchers. A built-in control now has none.';
const EXACT_LIST =
  'It pins the exact list of names. test/angularjs/public-surface.spec.js has these and the newer ones.';

/**
 * The released tests that today's package need not pass, by full name. The only reasons that count: the test pins
 * a wrong result, something private, or the exact list of names in a public object.
 */
export const EXCLUDED = {
  'the script-tag build stays within its size budget': 'It pins the size of that release, not a behaviour.',
  'the public surface reads these attributes': EXACT_LIST,
  'the public surface gives a field these members': EXACT_LIST,
  'the public surface gives the controller these members': EXACT_LIST,
  'the public surface gives the provider and the service these methods, and nothing else': EXACT_LIST,
  'a large form has at most 1.3 watchers a field with built-in templates, flat or in an array': WATCHERS,
  'a large form has at most 1.3 watchers a field with inline templates, flat or in an array': WATCHERS,
};
