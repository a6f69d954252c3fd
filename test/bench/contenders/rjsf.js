// With its default settings RJSF validates on submit, so its keystroke includes no validation.
import Form from '@rjsf/core';
import validator from '@rjsf/validator-ajv8';
import { schemaOf } from './json-schema.js';
import { hostInReact } from './react-host.js';

export function createForm(host, workload) {
  const schema = schemaOf(workload);
  // One handler for all renders, since a new one would defeat RJSF's memoising.
  const onChange = ({ formData }) => form.swap(formData);
  const form = hostInReact(host, Form, (formData) => ({ formData, schema, validator, onChange }));
  return form;
}
