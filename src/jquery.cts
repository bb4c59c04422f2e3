// The entry `jqzk/jquery`, which a bundler's alias puts in place of `jquery`, so that plugins add themselves to `jq`.
// It is CommonJS because most plugins `require` jQuery, and expect the function itself.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import query = require('./query/jq.js');

const jq: JQueryStatic = query.jq;
export = jq;
