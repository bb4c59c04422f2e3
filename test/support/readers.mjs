// Every reader of text that a page's author writes, with the pieces of its syntax. The fuzz test joins pieces at
// random, and the benchmark repeats them. `source` is the folder of the modules, and `extension` theirs.
export async function loadReaders(source, extension) {
  const load = (path) => import(new URL(`../../${source}/${path}.${extension}`, import.meta.url));
  const { el, labels, zuml } = await load('zuml');
  const { parseConstraint } = await load('zul/input/constraint');
  const { parseUpload } = await load('zul/behavior/upload/uploadOptions');
  const { formatNumber } = await load('format/numberFormat');
  const { formatDate } = await load('format/dateFormat');
  const { formatMessage } = await load('labels/formatMessage');
  const { parseLiteral } = await load('core/literal');

  const options = {
    url: 'http://localhost/a.zul',
    fetch: () => new Response('<zk/>'),
    classes: { A: { a() {} } },
  };
  const build = (markup, more) => zuml.toSpec(markup, { ...options, ...more });
  const escaped = (text) => text.replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`);
  const inAttribute =
    (name, before = '', after = '') =>
    (text) =>
      build(`<div ${name}="${before}${escaped(text)}${after}"/>`);
  const pieces = (text) => [' ', '\n', ...text.split(' ')];
  const TAGS = pieces(
    '< > </ /> <p <p> </p> <br> <li> <td> <style> <textarea> a a= " \' & &amp; &x; <!-- --> <![CDATA[ ]]> <? ?> <! ${ } : xmlns:a',
  );

  return {
    ZUML: [build, [...TAGS, '<zk>', '</zk>']],
    zhtml: [(text) => build(text, { url: 'http://localhost/a.zhtml' }), TAGS],
    'text in a native tag': [
      (text) =>
        build(`<p xmlns="native">${text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`)}</p>`),
      TAGS,
    ],
    'the content of html': [(text) => build(`<html content="${escaped(text)}"/>`), TAGS],
    directives: [(text) => build(`<?page ${text}?><zk/>`), pieces('a a= title= " \' \\ , ${ } &')],
    signatures: [
      (text) => build(`<?xel-method prefix="a" name="a" class="A" signature="${text}"?><zk/>`),
      pieces('a ( ) . $ !'),
    ],
    annotations: [inAttribute('value', '@', ')'), pieces('@load( @note( load( a ( ) a= , \' " { }')],
    'older bindings': [inAttribute('value', '@{', '}'), pieces('bind( ) a . a= each= load-when= , \' "')],
    fulfill: [inAttribute('fulfill'), pieces('a . onOK , = / .. ${1}')],
    lists: [inAttribute('forEachEnd="0" forEach'), pieces('a , / \' " ${1}')],
    EL: [
      (text) => el.evaluate(`\${${text}}`, { a: [1] }),
      pieces("a 1 . , ; : ( ) [ ] { } ' \\ + - ! ? -> = ${"),
    ],
    labels: [labels.parse, pieces('a = { } . # \\ a={ ${')],
    'Java properties': [(text) => labels.parse(text, { dialect: 'java' }), pieces('a = : ! \\ \\u 0')],
    messages: [
      (text) => formatMessage(text, [1], 'en'),
      pieces("{ } 0 , ' {0,choice, {0,number, {0,date, # | <"),
    ],
    constraints: [parseConstraint, [...pieces(', ; : / [ ] { } \\ a min 1 after 20241399'), 'no empty']],
    'upload options': [parseUpload, pieces(', | = accept maxsize a .a 1')],
    'number formats': [(text) => formatNumber(1234.5, text, 'en'), pieces("# 0 , . ; ' E % a")],
    'date formats': [(text) => formatDate(new Date(0), text, 'en'), pieces("y M d H z ' - + short q")],
    literals: [
      (text) => parseLiteral(text, { code: String }),
      pieces("a 1 ( ) [ ] { } , : = / /* */ // ' \\ (/["),
    ],
  };
}
