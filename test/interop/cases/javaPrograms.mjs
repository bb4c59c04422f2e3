// Random Java programs that BeanShell can run: no generics, lambdas or labels, and no operator on which it has a bug.
// Each is the body of a method that gives a trace of its variables as text.

/** Mulberry32. */
function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** In each rule, `<name>` stands for one of the forms of that name. The first `leaves` forms have no such parts. */
const GRAMMAR = {
  int: {
    leaves: [
      'i',
      'j',
      'i',
      'j',
      '0',
      '1',
      '2',
      '7',
      '(-3)',
      '31',
      '1000',
      '2147483647',
      '0x7f00',
      'a.length',
      'list.size()',
      'box.n',
    ],
    forms: [
      '(<int> <arithmetic> <int>)',
      '(<int> <arithmetic> <int> <arithmetic> <int>)',
      '(<int> <bitwise> <int>)',
      '(<int> <shift> <int>)',
      '(<char> + <int>)',
      '((int) <long>)',
      '((int) <double>)',
      '((int) <float>)',
      '(0 + (byte) <int>)',
      '(0 + (short) <int>)',
      '(- <int>)',
      '(~<int>)',
      '(<boolean> ? <int> : <int>)',
      'a[<int> & 3]',
      '<text>.length()',
      '<text>.indexOf(<text>)',
      '<text>.compareTo(<text>)',
      '<text>.hashCode()',
      'Math.abs(<int>)',
      'Math.max(<int>, <int>)',
      'Math.round(<float>)',
      'twice(<int>)',
      'random.nextInt((<int> & 63) + 1)',
      'box.add(<int>)',
    ],
  },
  long: {
    leaves: ['n', 'n', '1L', '(-5L)', '4294967296L', '9007199254740993L', 'Long.MAX_VALUE'],
    forms: [
      '(<long> <arithmetic> <long>)',
      '(<long> <arithmetic> <int>)',
      '(<int> <bitwise> <long>)',
      '(<long> <shift> <int>)',
      '((long) <double>)',
      '((long) <int>)',
      '(- <long>)',
      'Math.round(<double>)',
      'Math.min(<long>, <long>)',
    ],
  },
  double: {
    leaves: ['d', 'd', '0.1', '2.0', '(-1.5)', '1e10', '2.5e-4', '0.0'],
    forms: [
      '(<double> <arithmetic> <double>)',
      '(<double> <arithmetic> <int>)',
      '(<long> <arithmetic> <double>)',
      '((double) <int>)',
      '(- <double>)',
      'Math.floor(<double>)',
      'Math.sqrt(<double>)',
      'twice(<double>)',
      'Math.rint(<double>)',
    ],
  },
  float: {
    leaves: ['f', '0.1f', '3f', '(-2.25f)'],
    forms: ['(<float> <arithmetic> <float>)', '(<float> / 7)'],
  },
  char: {
    leaves: ['c', "'a'", "'Z'", "'7'"],
    forms: ["((char) ('a' + (<int> & 15)))", 'Character.toUpperCase(<char>)', '"xyz".charAt(<int> & 3)'],
  },
  boolean: {
    leaves: ['b', 'true', 'false', 'list.isEmpty()'],
    forms: [
      '(<int> <comparison> <int>)',
      '(<long> <comparison> <int>)',
      '(<double> <comparison> <int>)',
      '(<char> <comparison> <char>)',
      '(<boolean> && <boolean> || <boolean>)',
      '(<boolean> != <boolean>)',
      '(!<boolean>)',
      '<text>.equals(<text>)',
      '<text>.startsWith(<text>)',
      'map.containsKey(<text>)',
      'list.contains(<any>)',
      'Character.isDigit(<char>)',
    ],
  },
  text: {
    leaves: ['s', 's', '"ab"', '""', '" Tea, milk "', '"12"'],
    forms: [
      '(<text> + <any>)',
      '(<int> + <int> + <text>)',
      '<text>.toUpperCase()',
      '<text>.trim()',
      '<text>.substring(<int> & 3)',
      '<text>.replace(<char>, <char>)',
      '<text>.replaceAll("[a-e1]+", "<$0>")',
      'Arrays.toString(<text>.split("[, ]"))',
      'String.valueOf(<any>)',
      'Integer.toHexString(<int>)',
      'new StringBuffer(<text>).append(<any>).reverse().toString()',
      'String.format("%05d|%-4s", new Object[] {<int>, <text>})',
      'twice(<text>)',
      'new java.math.BigDecimal(<int>).divide(new java.math.BigDecimal(7), 3, <int> & 3).toString()',
    ],
  },
  any: {
    leaves: ['i', 'n', 'd', 'c', 's'],
    forms: ['<int>', '<long>', '<double>', '<float>', '<char>', '<boolean>', '<text>'],
  },
  arithmetic: { leaves: ['+', '-', '*', '/', '%'] },
  bitwise: { leaves: ['&', '|', '^'] },
  shift: { leaves: ['<<', '>>', '>>>'] },
  comparison: { leaves: ['<', '<=', '==', '!=', '>', '>='] },
  statement: {
    leaves: ['i++;', '--j;', 'n *= 31;', 'd /= 4;', 'out.append(i).append(",");'],
    forms: [
      'i = <int>;',
      'j <arithmetic>= <int>;',
      'n <arithmetic>= <long>;',
      'n = <int>;',
      'd = <double>;',
      'd = <int>;',
      'f = <float>;',
      'c = <char>;',
      'b = <boolean>;',
      's = <text>; if (s.length() > 40) s = s.substring(0, 9);',
      'a[<int> & 3] = <int>;',
      'list.add(<any>);',
      'list.remove(<int> & 1);',
      'map.put(<text>, <any>);',
      'set.add(<int>);',
      'j = Integer.parseInt(<text>);',
      'out.append(<any>).append(" ");',
      'out.append(<any>).append(" ");',
      'out.append(<any>).append(" ");',
      'if (<boolean>) { <statement> } else { <statement> <statement> }',
      'for (int k = 0; k < 3; k++) { if (<boolean>) continue; <statement> i += k; if (<boolean>) break; }',
      'for (int item : new int[] {<int>, <int>}) { j ^= item; <statement> }',
      '{ int left = 2; while (left-- > 0) { <statement> } }',
      'switch (<int> & 3) { case 0: <statement> case 1: <statement> break; default: <statement> }',
      'try { <statement> if (<boolean>) throw new IllegalStateException(<text>); } catch (IllegalStateException e) { out.append(e.getMessage()); }',
    ],
  },
};

/** What every program needs, once for each page. */
export const PRELUDE = `
  int twice(int value) { return value * 2; }
  double twice(double value) { return value * 2; }
  String twice(String value) { return value + value; }
  class Box { int n = 1; int add(int more) { n += more; return n; } }`;

export function randomProgram(seed) {
  const random = randomFrom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  function expand(name, depth) {
    const { leaves, forms } = GRAMMAR[name];
    const isLeaf = !forms || depth <= 0 || random() < 0.15;
    return pick(isLeaf ? leaves : forms).replace(/<([a-z]+)>/g, (_, part) => expand(part, depth - 1));
  }
  const statements = Array.from(
    { length: 12 },
    () =>
      `try { ${expand('statement', 4)} } catch (RuntimeException e) { out.append(e.getClass().getName()); }`,
  );
  return `
    int i = ${seed % 100}, j = -7; long n = 123456789012L; double d = 1.5; float f = 0.3f; char c = 'q'; boolean b = true;
    String s = "seed"; int[] a = {4, 0, -1, 9}; List list = new ArrayList(); Map map = new HashMap(); Set set = new HashSet();
    Box box = new Box(); Random random = new Random(${seed}); StringBuffer out = new StringBuffer();
    ${statements.join('\n    ')}
    return out + " " + i + " " + j + " " + n + " " + d + " " + f + c + b + s + Arrays.toString(a) + list + map + set;`;
}
