import { labels } from 'jqzk/labels';
import texts from './texts.properties';

const isGerman = (localStorage.getItem('language') ?? navigator.language).startsWith('de');
const language = isGerman ? 'de' : 'en';

export const otherLanguage = isGerman ? { code: 'en', name: 'English' } : { code: 'de', name: 'Deutsch' };

export const text = (key: string, ...args: unknown[]): string => labels.get(key, args) ?? key;

/** Loads the application's labels and the widgets' own strings. Numbers and dates follow `lang`. */
export async function loadLanguage(): Promise<void> {
  document.documentElement.lang = language;
  await Promise.all([labels.load(texts, { locale: language }), isGerman ? import('jqzk/locales/de') : null]);
  document.title = text('title');
}

/** The address holds the search and the open customer, so they outlive the reload. */
export function switchLanguage(): void {
  localStorage.setItem('language', otherLanguage.code);
  location.reload();
}
