// Each is the value of a label, with the variables of suites/markupCases.mjs.
import { differs, refusedByBoth, THROWS } from './compare.mjs';

const el = (expression) => `\${${expression}}`;

const EXPRESSIONS = String.raw`
  1 + 2 # 7 - 10 # 6 * 7 # 7 / 2 # 7 div 2 # 7 % 4 # -7 mod 4 # 1 / 0 # -n # 1 + 2 * 3 # (1 + 2) * 3 # 10 - 2 - 3
  0.1 + 0.2 # half * 3 # digits + 1 # '1.5' + 1 # nothing + 1 # nothing + nothing
  1 < 2 # 2 le 2 # 3 gt n # n >= 7 # n == 7 # n eq '7' # n ne 7 # 1 == 1.0 # 'a' lt 'b' # '10' < '9' # digits > 9
  nothing == null # nothing < 1 # blank == null # true == 'true' # word == 'word'
  true && false # true and 'true' # false || true # false or nothing # !true # not blank # false and list[0].x.y
  empty blank # empty nothing # empty word # empty list # empty [] # empty map # empty 0 # not empty word
  n > 5 ? 'big' : 'small' # nothing ? 1 : 2 # true ? false ? 1 : 2 : 3
  'it\'s' # "say \"hi\"" # 'a\\b' # '}' # null # true # 'a' += 1 += true # word += n + 1
  list # list[0] # list['1'] # list[n - 5] # map.a # map['b c'].d # map.missing # map.missing.deeper # nothing.x # nothing[0]
  list.size() # list.contains(2) # list.indexOf(1) # list.isEmpty() # map.size() # map.get('a') # map.containsKey('z')
  word.length() # word.toUpperCase() # word.substring(1, 3) # word.charAt(0) # word.indexOf('r') # word.startsWith('Wo')
  word.replace('o', 'a') # ' a '.trim() # word.equalsIgnoreCase('WORD') # word.concat('s') # 'a,b'.split(',')[1]
  (x -> x * 2)(4) # ((x, y) -> x - y)(5, 3) # (() -> 'none')() # 1; 2 # (x -> y -> x + y)(1)(2)
  list.stream().sum() # list.stream().count() # list.stream().sorted().toList() # list.stream().max().get()
  list.stream().filter(x -> x > 1).toList() # list.stream().map(x -> x * x).toList()
  list.stream().reduce(0, (a, b) -> a + b) # [1, 2].stream().average().get() # 1e3 == 1000 # [1, 1, 2].stream().distinct().limit(5).toList() # [].stream().findFirst().orElse('none')
`;

export default [
  ...EXPRESSIONS.trim()
    .split(/\s*[#\n]\s*/)
    .map(el),
  'a ${n} b ${word}',
  '${nothing}|${list[0]}',
  '\\${n}',
  '$n {n} $',
  differs('Numbers', el('6 / 2'), '3.0', '3'),
  differs('Numbers', el('1.5e-7'), '1.5E-7', '1.5e-7'),
  differs('Numbers', el('9007199254740993'), '9007199254740993', '9007199254740992'),
  differs('Numbers', el('7 % 0'), THROWS, 'NaN'),
  differs('Java classes', el('Math.max(1, 2)'), '2', ''),
  differs('Java classes', el('Integer.MAX_VALUE'), '2147483647', ''),
  differs('A missing member', el('word.nothing'), THROWS, ''),
  differs('An index out of range', el('list[9]'), THROWS, ''),
  ...['word + 1', '1 +', 'word.nothing()'].map(el).map(refusedByBoth),
];
