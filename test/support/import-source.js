export { importSource } from '../../.tools/import-source.mjs';
