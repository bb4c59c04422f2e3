import { describe, ZkError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import type { Name, Namespace } from './nodes.js';

export const XHTML = 'http://www.w3.org/1999/xhtml';

/** What comes before the short name in the full URI of one of ZK's namespaces. */
const ZK_URI_START = /^https?:\/\/www\.zkoss\.org\/20\d\d\/(zk\/)?/;

/** The namespaces by their short names. */
const KNOWN = new Map<string, Namespace>([
  ...(['', 'zul', 'zk', 'native', 'xhtml', 'client', 'client/attribute', 'annotation'] as const).map(
    (name) => [name, name] as const,
  ),
  ['xul', 'zul'],
  ['shadow', 'zul'],
  ['xml', 'native'],
  ['zhtml', 'xhtml'],
  ['html', 'xhtml'],
]);

export type Meaning = Pick<Name, 'namespace' | 'uri'> & { keepsPrefix?: boolean };

/** Reads the value of `xmlns`. A URI that is not ZK's, such as that of SVG, is native markup in that namespace. */
export function readNamespace(uri: string): Meaning {
  if (uri === XHTML) return { namespace: 'xhtml', uri };
  const short = uri.replace(ZK_URI_START, '');
  if (short === 'client/attribute-prefix') return { namespace: 'client/attribute', keepsPrefix: true };
  const namespace = KNOWN.get(short);
  if (namespace !== undefined) return { namespace };
  if (short.includes(':')) return { namespace: 'native', uri: short.replace(/^native:/, '') };
  const hint = suggest(short, KNOWN.keys());
  if (hint) throw new ZkError(`${describe(uri)} is not a known namespace${hint}`);
  return { namespace: 'native', uri };
}
