// `jqzk/python`: zscript and handlers in Python, run by MicroPython. `zuml/scripting/guests.ts` explains the exchange.
import { addGuestLanguage } from './zuml/scripting/guests.js';

/** What `loadMicroPython` of `@micropython/micropython-webassembly-pyscript` gives. */
export interface MicroPython {
  runPython(code: string): unknown;
  registerJsModule(name: string, module: object): void;
}

const GUEST = String.raw`
def _jqzk_start():
    import io, json, sys, _jqzk
    pages = {}
    running = []

    class PageError(Exception):
        pass

    class Ref:
        def __init__(self, ref):
            object.__setattr__(self, '_ref', ref)
        def __getattr__(self, name):
            if name.startswith('__'):
                raise AttributeError(name)
            if ask('isMethod', self, name):
                return lambda *args: ask('call', self, name, *args)
            return ask('read', self, name)
        def __setattr__(self, name, value):
            ask('write', self, name, value)
        def __getitem__(self, key):
            return ask('call', self, 'get', key)
        def __setitem__(self, key, value):
            ask('call', self, 'set' if isinstance(key, int) else 'put', key, value)
        def __call__(self, *args):
            return ask('apply', self, '', *args)
        def __iter__(self):
            return iter(ask('items', self, ''))
        def __len__(self):
            return len(ask('items', self, ''))
        def __bool__(self):
            return True
        def __str__(self):
            return ask('text', self, '')

    class Page:
        def __init__(self):
            self.names, self.sent, self.refs, self.owns = {}, {}, {}, {}

        def encode(self, value, around=()):
            if value is None or isinstance(value, (str, int, float, bool)):
                return value
            if isinstance(value, Ref):
                return {'ref': value._ref}
            self.owns[id(value)] = value
            wire = {'own': id(value)}
            inner = lambda item: self.encode(item, around + (id(value),))
            if id(value) in around:
                wire['text'] = '...'
            elif isinstance(value, dict):
                wire['entries'] = [[inner(key), inner(item)] for key, item in value.items()]
            elif isinstance(value, (list, tuple, set, range)):
                wire['items'] = [inner(item) for item in value]
            elif callable(value):
                wire['calls'] = True
            else:
                names = [name for name in dir(value) if not name.startswith('_')]
                wire['fields'] = {name: inner(getattr(value, name)) for name in names}
                wire['text'] = str(value)
            return wire

        def decode(self, wire):
            if isinstance(wire, list):
                return [self.decode(item) for item in wire]
            if not isinstance(wire, dict):
                return wire
            if 'own' in wire:
                return self.owns[wire['own']]
            return self.refs.setdefault(wire['ref'], Ref(wire['ref']))

        def receive(self, names):
            for name, wire in names.items():
                self.names[name] = self.decode(wire)
                self.sent[name] = self.summary(self.names[name])

        def summary(self, value):
            return json.dumps(self.encode(value))

        def changes(self):
            changed = {}
            for name, value in self.names.items():
                if not name.startswith('_') and not isinstance(value, type(sys)):
                    summary = self.summary(value)
                    if self.sent.get(name) != summary:
                        self.sent[name] = summary
                        changed[name] = json.loads(summary)
            return changed

    def ask(operation, target, name, *args):
        page = running[-1]
        request = [operation, page.encode(target), name] + [page.encode(arg) for arg in args]
        reply = json.loads(_jqzk.ask(json.dumps(request)))
        if 'error' in reply:
            raise PageError(reply['error'], reply.get('cause'))
        page.receive(reply['names'])
        return page.decode(reply['value'])

    def describe(error):
        trace = io.StringIO()
        sys.print_exception(error, trace)
        lines = trace.getvalue().strip().split('\n')
        places = [line.split('line ')[1].split(',')[0] for line in lines if '"<page>"' in line]
        cause = error.args[1] if isinstance(error, PageError) else None
        return {'message': lines[-1], 'line': int(places[0]) if places else 1, 'cause': cause}

    def serve(text):
        request = json.loads(text)
        if 'forget' in request:
            pages.pop(request['forget'], None)
            return '{}'
        page = pages.setdefault(request['page'], Page())
        reply = {}
        running.append(page)
        try:
            page.receive(request['names'])
            if 'code' in request:
                exec(compile(request['code'], '<page>', 'exec'), page.names)
            else:
                reply['value'] = page.encode(page.owns[request['call']](*page.decode(request['args'])))
        except Exception as error:
            reply['error'] = describe(error)
        reply['changed'] = page.changes()
        running.pop()
        return json.dumps(reply)

    _jqzk.offer(serve)

_jqzk_start()
`;

/** Pages written for ZK's Jython import its classes, which need no import here. */
const ZK_IMPORT = /^([ \t]*)(from|import) org\.zkoss\b.*/gm;

/** Runs `language="Python"` with this interpreter, and gives the function that ends that. */
export function addPython(micropython: MicroPython): () => void {
  return addGuestLanguage(
    'python',
    (ask) => {
      let serve = (request: string): string => request;
      const offer = (given: typeof serve): void => {
        serve = given;
      };
      micropython.registerJsModule('_jqzk', { ask, offer });
      micropython.runPython(GUEST);
      return serve;
    },
    (code) => code.replace(ZK_IMPORT, '$1pass'),
  );
}
