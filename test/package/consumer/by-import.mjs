import angular from 'angular';
import dynamicForm from 'dynamic-table-form';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';
import richText from 'dynamic-table-form/rich-text';
import 'dynamic-table-form/style.css';

globalThis.start(angular, [dynamicForm, richText], fromJsonSchema);
