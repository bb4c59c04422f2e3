// Deep links, such as #customer/17, #customer/new, #search/oslo and #customer/17/search/oslo.
import { bmk } from 'jqzk';

export interface Place {
  search: string;
  customer?: number | 'new';
}

export function readAddress(): Place {
  const [, customer, search = ''] =
    /^(?:customer\/(\d{1,15}|new)(?:\/|$))?(?:search\/(.*))?/s.exec(bmk.getBookmark()) ?? [];
  if (!customer) return { search };
  return { search, customer: customer === 'new' ? customer : Number(customer) };
}

/** Adds an entry to the history, or replaces the present one. */
export function writeAddress({ customer, search }: Place, replace = false): void {
  const parts = [];
  if (customer !== undefined) parts.push(`customer/${customer}`);
  if (search) parts.push(`search/${search}`);
  bmk.bookmark(parts.join('/'), replace);
}
