export { asI18next, type I18next } from './as-i18next';
export type { TFunction } from './types';
export type { I18nextOptions } from '../i18next-syntax/options';
