import ar from 'dynamic-table-form/locales/ar';
import ja from 'dynamic-table-form/locales/ja';
import pl from 'dynamic-table-form/locales/pl';

export const LANGUAGES = {
  en: 'English',
  de: 'Deutsch',
  es: 'Español',
  fr: 'Français',
  pl: 'Polski',
  ja: '日本語',
  ar: 'Right to left (ar)',
};

/** Those that are not built in. */
export const TABLES = { ar, ja, pl };
