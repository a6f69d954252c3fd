/** Forms from Mongoose schemas. Mongoose itself is never imported. */
export { fromMongoose, type MongooseOptions } from './from-mongoose.js';
export type { MongooseSchema } from './schema.js';
