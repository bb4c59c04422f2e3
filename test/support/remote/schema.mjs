import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';

const schema = JSON.parse(
  readFileSync(new URL('../../../docs/protocol.schema.json', import.meta.url), 'utf8'),
);
const ajv = new Ajv().addSchema(schema, 'protocol');

/** What the protocol's JSON Schema finds wrong with a `request`, `reply`, `frame` or `spec`, if anything. */
export function schemaFault(definition, value) {
  return ajv.validate(`protocol#/$defs/${definition}`, value) ? undefined : ajv.errorsText();
}
