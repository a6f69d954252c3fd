/** The workload as JSON Schema. `formats` gives the `format` for a field's type, where a peer needs one. */
export function schemaOf({ isArray, fields }, formats = {}) {
  const properties = {};
  for (const { model, caption, type, maxLength, options } of fields) {
    const property = { title: caption, type };
    if (options) Object.assign(property, { type: 'string', enum: options.map(({ value }) => value) });
    if (maxLength) property.maxLength = maxLength;
    if (formats[type]) property.format = formats[type];
    properties[model] = property;
  }
  const required = fields.filter((field) => field.required).map(({ model }) => model);
  const row = { type: 'object', properties, required };
  return isArray
    ? { type: 'object', properties: { items: { title: 'Items', type: 'array', items: row } } }
    : row;
}
