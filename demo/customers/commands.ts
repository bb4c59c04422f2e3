// What the page and the backend agree on. Both are checked against it.
import type { RangeQuery } from 'jqzk/zul';

export const MAX_FILE_KB = 5120;

export interface Customer {
  id: number;
  /** Grows with each save, so that one user cannot overwrite another's edit unseen. */
  version: number;
  name: string;
  email: string;
  city: string;
  /** A day, such as 2024-01-31. */
  since: string;
  /** In whole euros. */
  creditLimit: number;
}

export interface Attachment {
  id: number;
  name: string;
}

/** The backend's messages are keys of labels, which the page shows in its own language. */
export type SaveResult =
  { status: 'saved' | 'changedMeanwhile' | 'gone' } | { status: 'invalid'; errors: Record<string, string> };

export interface Commands {
  list(args: RangeQuery & { search: string }): { total: number; items: Customer[] };
  open(args: { id: number }): { customer: Customer; attachments: Attachment[] } | null;
  /** With no `id`, it adds a customer. */
  save(args: { id?: number; version?: number; values: unknown }): SaveResult;
  remove(args: { id: number }): void;
  /** An upload. It gives all the customer's attachments, or null if the customer is gone. */
  attach(args: { id: number }): Attachment[] | null;
}

export interface Change {
  action: 'saved' | 'deleted';
  user: string;
  name: string;
}

/** What the backend pushes. */
export interface Notices {
  changed(): Change;
}
