globalThis.start(
  globalThis.angular,
  ['dynamic-form', 'dynamic-form.rich-text'],
  globalThis.DynamicFormJsonSchema.fromJsonSchema,
);
