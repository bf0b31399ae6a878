export { asI18next, type I18next } from './drop-in/as-i18next';
export type { TFunction } from './drop-in/types';
export type { I18nextOptions } from './options';
