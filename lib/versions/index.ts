export type { Migration, MigrationStep } from '../core/definition/config.js';
export { migrate, type Migrated } from './migration/migrate.js';
export { renameField } from './rename-field.js';
