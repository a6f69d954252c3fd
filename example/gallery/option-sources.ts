import type { Option, OptionSource } from 'dynamic-table-form/core';

const PAGE_SIZE = 15;
/** Milliseconds. The answers come late, as a server's would, so that the loading states can be seen. */
const DELAY = 150;

const COUNTRIES = { FR: 'France', DE: 'Germany', ES: 'Spain', GB: 'United Kingdom' };
const CITIES = new Map<unknown, string[]>([
  ['FR', ['Lyon', 'Marseille', 'Paris']],
  ['DE', ['Berlin', 'Hamburg', 'Leipzig']],
  ['ES', ['Bilbao', 'Madrid', 'Valencia']],
  ['GB', ['Bristol', 'Glasgow', 'Leeds']],
]);
const ORIGINS = 'Brazil Burundi Colombia Ethiopia Guatemala Honduras India Kenya Peru Rwanda'.split(' ');
const PRODUCTS: readonly Option[] = ORIGINS.flatMap((origin) =>
  ['espresso', 'filter', 'decaf'].flatMap((roast) =>
    ['250 g', '1 kg'].map((size) => `${origin} ${roast}, ${size}`),
  ),
).map((caption, index) => ({ caption, value: index + 1 }));

const later = <T>(answer: T): Promise<T> => new Promise((resolve) => setTimeout(resolve, DELAY, answer));

/** What a config in the gallery may name in `optionsFrom.source`. */
export const OPTION_SOURCES: Record<string, OptionSource> = {
  countries: () => later(COUNTRIES),
  cities: ({ country }) => later(CITIES.get(country) ?? []),
  products(_params, { search = '', after = 0, value }) {
    if (value !== undefined) return later(PRODUCTS.filter((product) => product.value === value));
    const found = PRODUCTS.filter(({ caption }) => caption.toLowerCase().includes(search.toLowerCase()));
    const end = Number(after) + PAGE_SIZE;
    return later({ options: found.slice(Number(after), end), next: end < found.length ? end : undefined });
  },
};
