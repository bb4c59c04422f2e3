import { describe, ZkError } from './errors.js';

const RANKS = { OFF: 0, ERROR: 1, SEVERE: 1, WARNING: 2, INFO: 3, DEBUG: 4, FINE: 4, FINER: 5 };
const CONSOLE_METHODS = {
  ERROR: 'error',
  WARNING: 'warn',
  INFO: 'info',
  DEBUG: 'debug',
  FINER: 'debug',
} as const;

export type LogLevel = keyof typeof RANKS;

export interface LogRecord {
  logger: string;
  level: keyof typeof CONSOLE_METHODS;
  args: unknown[];
}

export type LogHandler = (record: LogRecord) => void;

const levels = new Map<string, LogLevel>();

function parseLevel(text: string, place: string): LogLevel {
  const level = text.trim().toUpperCase();
  if (Object.hasOwn(RANKS, level)) return level as LogLevel;
  throw new ZkError(`${place}: ${describe(text)} is not a level; use ${Object.keys(RANKS).join(', ')}`);
}

/** A logger with a dotted name. With no level of its own it has its parent's, and the root has WARNING. */
export class Logger {
  constructor(readonly name: string) {}

  getLevel(): LogLevel {
    let { name } = this;
    while (name && !levels.has(name)) name = name.slice(0, Math.max(name.lastIndexOf('.'), 0));
    return levels.get(name) ?? 'WARNING';
  }

  /** Null makes the logger inherit again. */
  setLevel(level: LogLevel | null): this {
    if (level == null) levels.delete(this.name);
    else levels.set(this.name, parseLevel(level, `Logger ${describe(this.name)}`));
    return this;
  }

  isEnabled(level: LogLevel): boolean {
    return level !== 'OFF' && RANKS[level] <= RANKS[this.getLevel()];
  }

  error(...args: unknown[]): void {
    this.#write('ERROR', args);
  }

  warning(...args: unknown[]): void {
    this.#write('WARNING', args);
  }

  info(...args: unknown[]): void {
    this.#write('INFO', args);
  }

  debug(...args: unknown[]): void {
    this.#write('DEBUG', args);
  }

  finer(...args: unknown[]): void {
    this.#write('FINER', args);
  }

  #write(level: LogRecord['level'], args: unknown[]): void {
    if (!this.isEnabled(level)) return;
    for (const handler of logging.handlers) {
      try {
        handler({ logger: this.name, level, args });
      } catch (error) {
        console.error(error);
      }
    }
  }
}

export const logging = {
  /** Each gets every record that passes its logger's level. The default one writes to the console. */
  handlers: [
    ({ logger, level, args }) => console[CONSOLE_METHODS[level]]('[%s]', logger, ...args),
  ] as LogHandler[],

  /** The logger of that name. The empty name is the root. */
  getLogger: (name = ''): Logger => new Logger(name),

  /** Sets levels from lines of `name=LEVEL`; a bare level is the root's. A bad line changes nothing. */
  configure(text: string): void {
    const settings = text.split(/\r\n?|\n/).flatMap((raw, index) => {
      const line = raw.replace(/#.*/, '').trim();
      const equals = line.indexOf('=');
      if (!line) return [];
      const level = parseLevel(line.slice(equals + 1), `Logging configuration, line ${index + 1}`);
      return [[line.slice(0, Math.max(equals, 0)).trim(), level] as const];
    });
    for (const [name, level] of settings) levels.set(name, level);
  },
};
