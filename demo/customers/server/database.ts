import Database from 'better-sqlite3';

export const database = new Database(process.env.DATABASE ?? 'customers.db');

database.pragma('journal_mode = WAL');
database.exec(`
  CREATE TABLE IF NOT EXISTS users (
    name TEXT PRIMARY KEY,
    salt BLOB NOT NULL,
    hash BLOB NOT NULL
  );
  CREATE TABLE IF NOT EXISTS sessions (
    tokenHash TEXT PRIMARY KEY,
    user TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
    expires INTEGER NOT NULL
  );
  CREATE TABLE IF NOT EXISTS customers (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    version INTEGER NOT NULL DEFAULT 1,
    name TEXT NOT NULL,
    email TEXT NOT NULL UNIQUE,
    city TEXT NOT NULL,
    since TEXT NOT NULL,
    creditLimit INTEGER NOT NULL,
    -- In lower case and without accents, for searching and sorting.
    plainName TEXT NOT NULL,
    plainCity TEXT NOT NULL
  );
  CREATE INDEX IF NOT EXISTS customersByName ON customers (plainName);
  CREATE TABLE IF NOT EXISTS attachments (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    customer INTEGER NOT NULL REFERENCES customers ON DELETE CASCADE,
    name TEXT NOT NULL,
    content BLOB NOT NULL
  );
  CREATE INDEX IF NOT EXISTS attachmentsByCustomer ON attachments (customer);
`);
