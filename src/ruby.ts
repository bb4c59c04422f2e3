// `jqzk/ruby`: zscript and handlers in Ruby, run by ruby.wasm. `zuml/scripting/guests.ts` explains the exchange.
import { addGuestLanguage } from './zuml/scripting/guests.js';

/** A value of ruby.wasm's. */
export interface RubyValue {
  call(method: string, ...args: RubyValue[]): RubyValue;
  toString(): string;
}

/** The `vm` that `DefaultRubyVM` of `@ruby/wasm-wasi` gives, for a build with the standard library. */
export interface RubyVM {
  eval(code: string): RubyValue;
  wrap(value: unknown): RubyValue;
}

const GUEST = String.raw`
require 'js'
require 'json'

module Jqzk
  class PageError < StandardError
    attr_accessor :wire
  end

  class Ref
    include Enumerable
    attr_reader :ref_
    # A widget has methods of these names too.
    undef_method :clone, :display, :select

    def initialize(page, ref)
      @page, @ref_ = page, ref
    end

    def method_missing(symbol, *args, &block)
      name = symbol.to_s.gsub(/(?<=[a-z])_([a-z])/) { $1.upcase }.delete_suffix('?')
      args << block if block
      return @page.ask('write', self, name.chop, *args) if name.end_with?('=')
      return @page.ask('apply', self, '', *args) if name == 'new' || name == 'call'
      @page.ask(args.any? || @page.ask('isMethod', self, name) ? 'call' : 'read', self, name, *args)
    end

    def respond_to_missing?(*) = false
    def [](key) = get(key)
    def []=(key, value)
      key.is_a?(Integer) ? set(key, value) : put(key, value)
    end
    def each(&block) = @page.ask('items', self, '').each(&block)
    def to_s = @page.ask('text', self, '')
    alias inspect to_s
  end

  # The object that code runs in. An unknown name is one of the page's, or else a member of the widget "self".
  class Top
    def initialize(page) = @page_ = page
    def scope_ = instance_eval('binding')
    def respond_to_missing?(*) = false

    def method_missing(symbol, *args, &block)
      name = symbol.to_s
      return @page_.names.fetch('self').public_send(symbol, *args, &block) unless @page_.names.key?(name)
      args.empty? ? @page_.names[name] : @page_.names[name].call(*args)
    end
  end

  class Page
    attr_reader :names

    def initialize(bridge)
      @bridge, @names, @sent, @refs, @owns, @methods = bridge, {}, {}, {}, {}, {}
      @top = Top.new(self)
      @scope = @top.scope_
    end

    def ask(operation, target, name, *args)
      request = JSON.generate([operation, encode(target), name, *args.map { encode(_1) }])
      reply = JSON.parse(@bridge.call(:ask, request).to_s)
      raise PageError.new(reply['error']).tap { _1.wire = reply['cause'] } if reply['error']
      receive(reply['names'])
      decode(reply['value'])
    end

    def encode(value, around = [])
      case value
      when nil, true, false, String, Integer, Float then return value
      when Symbol then return value.to_s
      when Ref then return { ref: value.ref_ }
      end
      own = value.object_id
      @owns[own] = value
      inner = ->(item) { encode(item, around + [own]) }
      return { own:, text: '...' } if around.include?(own)
      case value
      when Hash then { own:, entries: value.map { |pair| pair.map(&inner) } }
      when Array, Range, Set then { own:, items: value.map(&inner) }
      when Proc, Method then { own:, calls: true }
      else { own:, text: value.to_s, fields: members(value).transform_values(&inner) }
      end
    end

    def members(value)
      fields = value.is_a?(Struct) ? value.to_h : value.instance_variables.to_h { [_1[1..], value.instance_variable_get(_1)] }
      callbacks = %w[onEvent render validate].select { value.respond_to?(_1) }
      fields.merge(callbacks.to_h { |name| [name, @methods[[value.object_id, name]] ||= value.method(name)] })
    end

    def decode(wire)
      return wire.map { decode(_1) } if wire.is_a?(Array)
      return wire unless wire.is_a?(Hash)
      wire.key?('own') ? @owns[wire['own']] : (@refs[wire['ref']] ||= Ref.new(self, wire['ref']))
    end

    def receive(names)
      names.each do |name, wire|
        value = @names[name] = decode(wire)
        @sent[name] = encode(value)
        if name.match?(/\A[A-Z]/)
          @top.singleton_class.send(:remove_const, name) if @top.singleton_class.const_defined?(name, false)
          @top.singleton_class.const_set(name, value)
        elsif name != 'self' && !value.is_a?(Method)
          @scope.local_variable_set(name, value) rescue NameError
        end
      end
    end

    def changes
      values = @scope.local_variables.to_h { [_1.to_s, @scope.local_variable_get(_1)] }
      @top.singleton_methods.each { |name| values[name.to_s] = @methods[name] ||= @top.method(name) }
      @names.merge!(values)
      changed = values.transform_values { encode(_1) }.reject { |name, wire| @sent.key?(name) && @sent[name] == wire }
      @sent.merge!(changed)
      changed
    end

    def serve(request)
      receive(request['names'])
      return { value: encode(@owns[request['call']].call(*decode(request['args']))), changed: changes } if request['call']
      @scope.eval(request['code'], '<page>', 1)
      { changed: changes }
    rescue StandardError, ScriptError => error
      line = [*error.backtrace.reverse, error.message].join(' ')[/<page>:(\d+)/, 1]
      { changed: changes, error: { message: error.message, line: (line || 1).to_i, cause: (error.wire if error.is_a?(PageError)) } }
    end
  end

  class Server
    def connect(bridge) = tap { @bridge, @pages = bridge, {} }

    def serve(text)
      request = JSON.parse(text.to_s)
      @pages.delete(request['forget'])
      request['page'] ? JSON.generate((@pages[request['page']] ||= Page.new(@bridge)).serve(request)) : '{}'
    end
  end
end

Jqzk::Server.new
`;

/** Pages written for ZK's JRuby import its classes, which need no import here. */
const ZK_IMPORT = /^[ \t]*(require ['"]java['"]|(java_import|include_class|import) ['"]?org\.zkoss\b).*/gm;

/** Runs `language="Ruby"` with this interpreter, and gives the function that ends that. */
export function addRuby(vm: RubyVM): () => void {
  return addGuestLanguage(
    'ruby',
    (ask) => {
      const server = vm.eval(GUEST).call('connect', vm.wrap({ ask }));
      return (request) => server.call('serve', vm.wrap(request)).toString();
    },
    (code) => code.replace(ZK_IMPORT, ''),
  );
}
