export { asI18next, type I18next } from './drop-in/as-i18next';
export type { I18nextOptions, TFunction } from './drop-in/types';
