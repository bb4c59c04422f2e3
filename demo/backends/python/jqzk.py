"""The jqzk protocol (docs/protocol.md) on Python's standard library.

Copy this file, register handlers on a Backend, and pass each POST to Backend.answer.
"""

import json
import threading
import time
import traceback

MAX_BYTES = 32 * 1024 * 1024
KINDS = ("event", "command", "globalCommand")


class CommandError(Exception):
    """Fails one message with a text, and any JSON, that the client may see."""

    def __init__(self, message, data=None):
        super().__init__(message)
        self.data = data


class Refusal(Exception):
    """Ends a request with an HTTP status, before any message has run."""

    def __init__(self, status, message):
        super().__init__(message)
        self.status = status


class Context:
    """A handler's second argument: the message, its desktop's state, and the updates to answer with."""

    def __init__(self, message, state):
        self.message, self.state, self.updates = message, state, []

    def update(self, op, **keys):
        self.updates.append({"op": op, **keys})


class Desktop:
    def __init__(self, state):
        self.state, self.seq, self.reply = state, 0, b""
        self.lock = threading.Lock()
        self.seen = time.monotonic()


class Backend:
    def __init__(self, state=dict, expiry=30 * 60):
        self._new_state, self._expiry = state, expiry
        self._handlers = {}
        self._desktops = {}  # The least recently seen come first.
        self._lock = threading.Lock()

    def on(self, kind, name):
        """Registers handler(data, context). An event's name is `id.onName`, or `onName` for any widget."""

        def register(handler):
            self._handlers[kind, name] = handler
            return handler

        return register

    def view_model(self, name):
        """Registers a subclass of view_models.ViewModel, under the name in a page's @init."""

        def register(view_model):
            self._handlers["viewModel", name] = view_model.handle
            return view_model

        return register

    def answer(self, headers, read):
        """Gives the status and the JSON for a POST, whose body comes from read(length)."""
        try:
            request = _read_request(headers, read)
            desktop = self._desktop_of(request)
            # A repeat that comes while the first still runs waits here, and then gets its reply.
            with desktop.lock:
                return 200, self._reply(desktop, request)
        except Refusal as refusal:
            return refusal.status, json.dumps({"error": {"message": str(refusal)}}).encode()

    def _desktop_of(self, request):
        now = time.monotonic()
        with self._lock:
            while self._desktops:
                oldest = next(iter(self._desktops))
                if now - self._desktops[oldest].seen < self._expiry:
                    break
                del self._desktops[oldest]
            desktop = self._desktops.pop(request["desktop"], None)
            if not desktop and request.get("ack", request["seq"] - 1) > 0:
                raise Refusal(410, "This desktop has expired")
            desktop = self._desktops[request["desktop"]] = desktop or Desktop(self._new_state())
            desktop.seen = now
            return desktop

    def _reply(self, desktop, request):
        seq = request["seq"]
        if seq < desktop.seq:
            raise Refusal(409, f"Request {seq} comes after request {desktop.seq}")
        if seq > desktop.seq:
            missed = request.get("unanswered", []) if desktop.seq < seq - 1 else []
            outcomes = [self._run(message, desktop.state) for message in missed + request["messages"]]
            results = [result for result, _ in outcomes[len(missed) :]]
            updates = [update for _, own in outcomes for update in own]
            desktop.seq, desktop.reply = seq, json.dumps({"results": results, "updates": updates}).encode()
        return desktop.reply

    def _run(self, message, state):
        kind, name = message["kind"], message["name"]
        if "viewModel" in message:
            kind, name = "viewModel", message["viewModel"]
        handler = self._handlers.get((kind, f"{message.get('id')}.{name}")) or self._handlers.get((kind, name))
        context = Context(message, state)
        try:
            if not handler and kind in ("command", "viewModel"):
                raise CommandError(f"There is no {kind} {json.dumps(name[:100])}")
            value = handler(message.get("data") or {}, context) if handler else None
            # Copied now, so that what is not JSON fails this message alone.
            outcome = [{} if value is None else {"value": value}, context.updates]
            return json.loads(json.dumps(outcome, allow_nan=False))
        except CommandError as error:
            return {"error": {"message": str(error), **({"data": error.data} if error.data else {})}}, []
        except Exception:
            traceback.print_exc()
            return {"error": {"message": f"{message['name']} failed on the server"}}, []


def probe(args, context):
    """The command by which the conformance check sees how often a command has run."""
    count = context.state["probes"] = context.state.get("probes", 0) + 1
    time.sleep(min(args.get("wait", 0), 1000) / 1000)
    return {"count": count, "echo": args.get("echo")}


def _read_request(headers, read):
    length = headers.get("Content-Length", "")
    if not length.isdecimal():
        raise Refusal(411, "A request needs a Content-Length")
    if int(length) > MAX_BYTES:
        raise Refusal(413, f"past the limit MAX_BYTES of {MAX_BYTES}")
    body = read(int(length))
    if len(body) < int(length):
        raise Refusal(408, "The request was cut off")
    if not _is_own_page(headers):
        raise Refusal(403, "A page of another origin may not call")
    if headers.get("Content-Type", "").split(";")[0].strip().lower() != "application/json":
        raise Refusal(415, "The Content-Type must be application/json")
    try:
        request = json.loads(body)
    except (ValueError, RecursionError) as error:
        raise Refusal(400, f"Malformed request: {error}") from None
    if not isinstance(request, dict):
        raise Refusal(400, "Malformed request: it must be an object")
    desktop = request.get("desktop")
    checks = {
        "v": _is_count(request.get("v"), 1) and request["v"] == 1,
        "desktop": isinstance(desktop, str) and 0 < len(desktop) <= 200,
        "seq": _is_count(request.get("seq"), 1),
        "ack": _is_count(request.get("ack", 0), 0),
        "messages": _are_messages(request.get("messages")),
        "unanswered": _are_messages(request.get("unanswered", [])),
    }
    for key, holds in checks.items():
        if not holds:
            raise Refusal(400, f'Malformed request: see "{key}"')
    return request


def _is_own_page(headers):
    site, origin = headers.get("Sec-Fetch-Site"), headers.get("Origin")
    if site:
        return site in ("same-origin", "none")
    return not origin or origin.partition("://")[2] == headers.get("Host")


def _is_count(value, least):
    return type(value) is int and value >= least


def _are_messages(messages):
    return isinstance(messages, list) and all(map(_is_message, messages))


def _is_message(message):
    if not isinstance(message, dict) or message.get("kind") not in KINDS or not message.get("name"):
        return False
    saves = message.get("saves", [])
    return (
        all(isinstance(message.get(key, ""), str) for key in ("name", "viewModel"))
        and isinstance(saves, list)
        and all(isinstance(save, dict) and isinstance(save.get("path"), list) for save in saves)
    )
