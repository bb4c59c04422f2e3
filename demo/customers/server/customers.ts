// The queries for customers and their attachments.
import type { Attachment, Customer } from '../commands.js';
import { database } from './database.js';

type Values = Omit<Customer, 'id' | 'version'>;

const FIELDS = 'id, version, name, email, city, since, creditLimit';
const MATCHES = 'instr(plainName, @text) OR instr(plainCity, @text) OR instr(email, @text)';
const SORT_COLUMNS = new Map([
  ['email', 'email'],
  ['city', 'plainCity'],
  ['since', 'since'],
  ['creditLimit', 'creditLimit'],
]);

const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const toRow = (values: Values) => ({
  ...values,
  plainName: plain(values.name),
  plainCity: plain(values.city),
});

interface Query {
  search: string;
  start: number;
  count: number;
  sort?: { field: string; direction: string };
}

export function findCustomers({ search, start, count, sort }: Query): { total: number; items: Customer[] } {
  const text = plain(search.trim());
  const where = text ? `WHERE ${MATCHES}` : '';
  const column = SORT_COLUMNS.get(sort?.field ?? '') ?? 'plainName';
  const direction = sort?.direction === 'descending' ? 'DESC' : 'ASC';
  const counted = database
    .prepare<object, { total: number }>(`SELECT count(*) AS total FROM customers ${where}`)
    .get({ text });
  const items = database
    .prepare<object, Customer>(
      `SELECT ${FIELDS} FROM customers ${where}
       ORDER BY ${column} ${direction}, id ${direction} LIMIT @count OFFSET @start`,
    )
    .all({ text, start, count });
  return { total: counted?.total ?? 0, items };
}

export function getCustomer(id: number): Customer | undefined {
  return database.prepare<[number], Customer>(`SELECT ${FIELDS} FROM customers WHERE id = ?`).get(id);
}

export function isEmailTaken(email: string, ownId?: number): boolean {
  return !!database
    .prepare('SELECT 1 FROM customers WHERE email = ? AND id IS NOT ?')
    .get(email, ownId ?? null);
}

const insert = database.prepare(
  `INSERT INTO customers (name, email, city, since, creditLimit, plainName, plainCity)
   VALUES (@name, @email, @city, @since, @creditLimit, @plainName, @plainCity)`,
);

export function addCustomer(values: Values): void {
  insert.run(toRow(values));
}

/** False if the customer is gone, or no longer has that version. */
export function updateCustomer(id: number, version: number | undefined, values: Values): boolean {
  const update = database.prepare(
    `UPDATE customers SET version = version + 1, name = @name, email = @email, city = @city, since = @since,
       creditLimit = @creditLimit, plainName = @plainName, plainCity = @plainCity
     WHERE id = @id AND version = @version`,
  );
  return update.run({ ...toRow(values), id, version: version ?? null }).changes > 0;
}

export function deleteCustomer(id: number): void {
  database.prepare('DELETE FROM customers WHERE id = ?').run(id);
}

export function attachmentsOf(customer: number): Attachment[] {
  return database
    .prepare<[number], Attachment>('SELECT id, name FROM attachments WHERE customer = ? ORDER BY id')
    .all(customer);
}

export function addAttachment(customer: number, name: string, content: Uint8Array): void {
  database
    .prepare('INSERT INTO attachments (customer, name, content) VALUES (?, ?, ?)')
    .run(customer, name, content);
}

export function getAttachment(id: number): { name: string; content: Buffer } | undefined {
  return database
    .prepare<[number], { name: string; content: Buffer }>(
      'SELECT name, content FROM attachments WHERE id = ?',
    )
    .get(id);
}
