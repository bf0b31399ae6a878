export { type SqlSource, sqlSource, type SqlSourceOptions } from './sql-source';
