// java.min.js: Java in zscript and in handlers.
import { zk } from '../api/namespace.js';
import { ZkError } from '../core/errors.js';
import { java } from '../java/language.js';
import type { zuml } from '../zuml.js';

const markup = (zk as { zuml?: typeof zuml }).zuml;
if (!markup) throw new ZkError('load java.min.js after zuml.min.js');
markup.addLanguage_('java', java);
