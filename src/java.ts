// `import 'jqzk/java'` lets markup run Java in zscript and in handlers.
import { java } from './java/language.js';
import { addLanguage } from './zuml/languages.js';

addLanguage('java', java);
