"""The jqzk protocol (docs/protocol.md) on Python's standard library.

Copy this file, register handlers on a Backend, and pass each POST to Backend.answer.
"""

import contextlib
import json
import secrets
import threading
import time
import traceback

MAX_BYTES = 32 * 1024 * 1024
MAX_MESSAGES = 10_000
MAX_SAVES = 100_000
MAX_DEPTH = 200
BODY_SECONDS = 60
DEFAULT_ROOM = 32 * 1024 * 1024
#: Bytes of an answer's room that are set aside for the keys around a reply.
ENVELOPE = 200
KINDS = ("event", "command", "globalCommand")
EDIT_EVENTS = ("onChange", "onCheck", "onSelect", "onScroll")


class CommandError(Exception):
    """Fails one message with a text, and any JSON, that the client may see."""

    def __init__(self, message, data=None):
        super().__init__(message)
        self.data = data


class InternalError(CommandError):
    """A CommandError whose text is for the developer. The user sees a plain sentence."""


class Refusal(Exception):
    """Ends a request with an HTTP status, before any message has run."""

    def __init__(self, status, message):
        super().__init__(message)
        self.status = status


class Context:
    """A handler's second argument: the message, its desktop's state, and the updates to answer with."""

    def __init__(self, message, state, views=()):
        self.message, self.state, self.updates = message, state, []
        #: For view_models.py. The desktop takes this copy only if the message succeeds.
        self.views = dict(views)

    def update(self, op, **keys):
        self.updates.append({"op": op, **keys})


class Desktop:
    def __init__(self):
        self.lock = threading.Lock()
        self.mount = None
        # The backend's lock guards these three.
        self.seen, self.requests, self.size = time.monotonic(), 0, 0
        self.start_epoch()

    def start_epoch(self):
        self.epoch, self.seq = secrets.token_hex(8), 0
        self.replies = {}  # As JSON by seq, until an ack covers them.
        self.state, self.views, self.state_size = None, {}, 0
        self.has_only_edits = True


class Backend:
    """`state()` makes a new desktop's state. `resume(desktop_id)` rebuilds a lost one, or gives None if it cannot."""

    def __init__(self, state=dict, expiry=30 * 60, *, resume=None, max_desktops=100_000, max_kept_bytes=256 << 20):
        self._new_state, self._expiry, self._resume = state, expiry, resume
        self._max_desktops, self._max_kept_bytes = max_desktops, max_kept_bytes
        self._handlers = {}
        self._desktops = {}  # The least recently seen come first.
        self._kept_bytes, self._requests, self._is_closed = 0, 0, False
        self._lock = threading.Condition()
        self._started = time.monotonic()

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
            with self.serving(), self._desktop_of(request) as desktop:
                answer = self._recover if "mount" in request else self._deliver
                return 200, answer(desktop, request).encode()
        except Refusal as refusal:
            return refusal.status, _encode({"error": {"message": str(refusal)}}).encode()
        except Exception:
            _log_error()
            return 500, b'{"error":{"message":"The server failed"}}'

    @contextlib.contextmanager
    def serving(self):
        """Makes `close` wait. Put it around `answer` and the writing of its result."""
        with self._lock:
            self._requests += 1
        try:
            yield
        finally:
            with self._lock:
                self._requests -= 1
                self._lock.notify_all()

    def close(self, timeout=30):
        """Refuses new requests with 503 and waits for those under way. False if some outlast `timeout` seconds."""
        with self._lock:
            self._is_closed = True
            return self._lock.wait_for(lambda: not self._requests, timeout)

    @contextlib.contextmanager
    def _desktop_of(self, request):
        with self._lock:
            if self._is_closed:
                raise Refusal(503, "The server is stopping")
            self._forget_expired()
            desktop = self._desktops.pop(request["desktop"], None) or self._new_desktop(request)
            self._desktops[request["desktop"]] = desktop
            desktop.seen = time.monotonic()
            desktop.requests += 1
        # A repeat that comes while the first still runs waits here, and then gets its reply.
        with desktop.lock:
            try:
                yield desktop
            finally:
                with self._lock:
                    desktop.requests -= 1
                    self._weigh(desktop)

    def _forget_expired(self):
        now = time.monotonic()
        expired = []
        for key, desktop in self._desktops.items():
            if now - desktop.seen < self._expiry:
                break
            if not desktop.requests:
                expired.append(key)
        for key in expired:
            self._kept_bytes -= self._desktops.pop(key).size

    def _new_desktop(self, request):
        if "epoch" not in request and _is_ahead(request, 0):
            raise Refusal(410, "This desktop has expired")
        if len(self._desktops) >= self._max_desktops:
            raise Refusal(503, f"past the limit max_desktops of {self._max_desktops}")
        return Desktop()

    def _weigh(self, desktop):
        size = desktop.state_size + sum(map(len, desktop.replies.values()))
        with self._lock:
            self._kept_bytes += size - desktop.size
            desktop.size = size

    def _deliver(self, desktop, request):
        """The table of "Delivery", for a request with no mount."""
        seq = request["seq"]
        if _is_ahead(request, desktop.seq):
            raise Refusal(410, "This desktop has expired")
        if seq > desktop.seq:
            desktop.replies.clear()
            self._run_request(desktop, request)
        if seq < desktop.seq or seq not in desktop.replies:
            raise Refusal(409, f"Request {seq} comes after request {desktop.seq}")
        return desktop.replies[seq]

    def _recover(self, desktop, request):
        """The table of "Recovery", row by row."""
        seq, ack, epoch = request["seq"], request["ack"], request.get("epoch")
        desktop.mount = desktop.mount or request["mount"]
        if desktop.mount != request["mount"]:
            raise Refusal(410, "Another page has this desktop id")
        if epoch == desktop.epoch and _is_ahead(request, desktop.seq):
            desktop.start_epoch()
        if epoch and epoch != desktop.epoch:
            return _encode(self._again(desktop))
        if _is_ahead(request, desktop.seq):
            raise Refusal(410, "This desktop has expired")
        desktop.replies = {kept: reply for kept, reply in desktop.replies.items() if kept > ack}
        if seq in desktop.replies:
            return self._with_missed(desktop, request)
        if seq <= desktop.seq:
            raise Refusal(409, f"Request {seq} comes after request {desktop.seq}")
        if request.get("hello"):
            return _encode(self._again(desktop))
        if ack == desktop.seq or request.get("closing"):
            self._run_request(desktop, request)
        return self._with_missed(desktop, request)

    def _again(self, desktop):
        uptime = int((time.monotonic() - self._started) * 1000)
        return {"epoch": desktop.epoch, "again": True, "last": desktop.seq, "uptime": uptime}

    def _with_missed(self, desktop, request):
        """Gives the reply with those before it. If there is none yet, or they do not fit, gives the oldest of them."""
        room, reply = request["room"], desktop.replies.get(request["seq"])
        missed = [_merge({"seq": seq}, kept) for seq, kept in desktop.replies.items() if seq < request["seq"]]
        keys = {"epoch": desktop.epoch, "resumable": self._is_resumable(desktop)}
        if keys["resumable"] and not self._resume and desktop.state:
            keys["needsEdits"] = True
        if reply:
            answer = _merge(keys, _add_missed(reply, missed))
            if len(answer) <= room:
                return answer
        again = _encode({**self._again(desktop), **keys})
        left = room - len(again) - len('"missed":[]')
        oldest = []
        for one in missed:
            left -= len(one) + 1
            if left < 0:
                break
            oldest.append(one)
        if not oldest:
            raise Refusal(410, f"A reply is past the limit room of {room}")
        return _add_missed(again, oldest)

    def _is_resumable(self, desktop):
        has_state = self._resume or (self._new_state is dict and desktop.has_only_edits)
        return bool(has_state) and all(view["is_resumable"] for view in desktop.views.values())

    def _first_state(self, request):
        if not request.get("resumed") or (not self._resume and self._new_state is dict):
            return self._new_state()
        try:
            state = self._resume(request["desktop"]) if self._resume else None
        except Exception:
            _log_error()
            raise Refusal(503, "The desktop cannot be resumed now") from None
        if state is None:
            raise Refusal(410, "This desktop cannot be resumed")
        return state

    def _run_request(self, desktop, request):
        self._weigh(desktop)
        if self._kept_bytes > self._max_kept_bytes:
            raise Refusal(503, f"past the limit max_kept_bytes of {self._max_kept_bytes}")
        if not desktop.seq:
            desktop.state = self._first_state(request)
        seq = request["seq"]
        unanswered = request.get("unanswered", []) if desktop.seq < seq - 1 else []
        if "mount" in request and unanswered:
            self._run_and_keep(desktop, request, seq - 1, unanswered)
            unanswered = []
        self._run_and_keep(desktop, request, seq, request["messages"], unanswered)
        desktop.state_size = len(_snapshot(desktop.state) or "") + len(_snapshot(desktop.views) or "")

    def _run_and_keep(self, desktop, request, seq, messages, unanswered=()):
        # The seq is used up first, so that no failure, of whatever kind, lets a retry run it again.
        desktop.seq = seq
        error = {"message": "The server failed while it ran this", "unknown": True}
        desktop.replies[seq] = _encode({"results": [{"error": error}] * len(messages)})
        left = request["room"] - ENVELOPE if "mount" in request else float("inf")
        results, updates = [], []
        for message in [*unanswered, *messages]:
            result, own = self._run(desktop, message, left, "mount" in request, len(messages) > 1)
            left -= _size_of(result, own)
            results.append(result)
            updates += own
        desktop.replies[seq] = f'{{"results":[{",".join(results[len(unanswered):])}],"updates":[{",".join(updates)}]}}'

    def _run(self, desktop, message, room, recovers, is_one_of_several):
        """Gives a message's result and updates. They are encoded here, so that what is not JSON fails it alone."""
        context = Context(message, desktop.state, desktop.views)
        try:
            with self._noting_changes(desktop, message):
                result, updates = self._handle(context, recovers)
            if recovers and is_one_of_several and updates:
                result["updateCount"] = len(updates)
            encoded = _encode(result), [_encode(update) for update in updates]
            if _size_of(*encoded) <= room:
                if "error" not in result:
                    desktop.views = context.views
                return encoded
            text = f"{message['name'][:100]} has run, but its answer is past the limit room"
        except BaseException:
            _log_error()
            text = f"{message['name'][:100]} failed on the server"
        return _encode(_failure(InternalError(text), recovers)), []

    def _handle(self, context, marks_internal):
        message = context.message
        kind, name = message["kind"], message["name"]
        if "viewModel" in message:
            kind, name = "viewModel", message["viewModel"]
        handler = self._handlers.get((kind, name))
        if kind == "event" and message.get("id"):
            handler = self._handlers.get((kind, f"{message['id']}.{name}"), handler)
        try:
            if not handler and kind in ("command", "viewModel"):
                raise InternalError(f"There is no {kind} {json.dumps(name[:100])}")
            value = handler(message.get("data") or {}, context) if handler else None
        except CommandError as error:
            return _failure(error, marks_internal), []
        is_shown_already = kind == "event" and message.get("replay")
        return {} if value is None else {"value": value}, [] if is_shown_already else context.updates

    @contextlib.contextmanager
    def _noting_changes(self, desktop, message):
        """The page can send its edits again, but not whatever else has changed the state."""
        edits = EDIT_EVENTS if message["kind"] == "event" else ("$init", "$save")
        matters = not self._resume and self._new_state is dict and desktop.has_only_edits
        is_watched = matters and message["name"] not in edits
        before = _snapshot(desktop.state) if is_watched else None
        try:
            yield
        finally:
            if is_watched and (before is None or before != _snapshot(desktop.state)):
                desktop.has_only_edits = False


def probe(args, context):
    """The command by which the conformance check sees how often a command has run."""
    count = context.state["probes"] = context.state.get("probes", 0) + 1
    time.sleep(min(args.get("wait", 0), 1000) / 1000)
    return {"count": count, "echo": args.get("echo")}


def _encode(value):
    """Gives ASCII, so its length is its bytes."""
    return json.dumps(value, allow_nan=False, separators=(",", ":"))


def _snapshot(state):
    """Gives None for a state that is not JSON."""
    try:
        return _encode(state)
    except Exception:
        return None


def _merge(keys, encoded):
    return f"{_encode(keys)[:-1]},{encoded[1:]}"


def _add_missed(encoded, missed):
    return f'{encoded[:-1]},"missed":[{",".join(missed)}]}}' if missed else encoded


def _size_of(result, updates):
    return sum(len(part) + 1 for part in [result, *updates])


def _failure(error, marks_internal):
    keys = {"message": str(error)}
    if error.data is not None:
        keys["data"] = error.data
    if marks_internal and isinstance(error, InternalError):
        keys["internal"] = True
    return {"error": keys}


def _log_error():
    with contextlib.suppress(Exception):
        traceback.print_exc()


def _is_ahead(request, last):
    """Whether the page has had a reply or a push that the record does not know. This backend makes no pushes."""
    return request["ack"] > last or request.get("pushed", 0) > 0


def _read_request(headers, read):
    body = _read_body(headers, read)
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
    request = {key: value for key, value in request.items() if value is not None}
    if "mount" not in request:
        for key in ("epoch", "room", "hello", "closing", "resumed"):
            request.pop(key, None)
    _check(request)
    return {"ack": request["seq"] - 1, "room": DEFAULT_ROOM, **request}


def _read_body(headers, read):
    length = headers.get("Content-Length", "")
    if not length.isdecimal():
        raise Refusal(411, "A request needs a Content-Length")
    if len(length) > 20 or int(length) > MAX_BYTES:
        raise Refusal(413, f"past the limit MAX_BYTES of {MAX_BYTES}")
    body = bytearray()
    deadline = time.monotonic() + BODY_SECONDS
    while len(body) < int(length):
        if time.monotonic() > deadline:
            raise Refusal(408, f"past the limit BODY_SECONDS of {BODY_SECONDS}")
        try:
            part = read(int(length) - len(body))
        except OSError:
            part = b""
        if not part:
            raise Refusal(408, "The request was cut off")
        body += part.encode() if isinstance(part, str) else part
    return body


def _check(request):
    lists = [request.get("messages"), request.get("unanswered", [])]
    if any(isinstance(messages, list) and len(messages) > MAX_MESSAGES for messages in lists):
        raise Refusal(413, f"past the limit MAX_MESSAGES of {MAX_MESSAGES}")
    checks = {
        "v": _is_count(request.get("v"), 1) and request["v"] == 1,
        "desktop": _is_id(request.get("desktop")),
        "seq": _is_count(request.get("seq"), 1),
        "messages": _are_messages(lists[0]),
        "unanswered": _are_messages(lists[1]),
        "room": _is_count(request.get("room", 1), 1),
        **{key: _is_count(request.get(key, 0), 0) for key in ("ack", "pushed")},
        **{key: _is_id(request[key]) for key in ("mount", "epoch") if key in request},
        **{key: isinstance(request.get(key, False), bool) for key in ("hello", "closing", "resumed")},
    }
    for key, holds in checks.items():
        if not holds:
            raise Refusal(400, f'Malformed request: see "{key}"')
    if sum(len(message.get("saves", [])) for messages in lists for message in messages) > MAX_SAVES:
        raise Refusal(413, f"past the limit MAX_SAVES of {MAX_SAVES}")
    level = [request]
    for _ in range(MAX_DEPTH):
        members = (member for one in level for member in (one.values() if isinstance(one, dict) else one))
        level = [member for member in members if isinstance(member, (dict, list))]
        if not level:
            return
    raise Refusal(400, f"past the limit MAX_DEPTH of {MAX_DEPTH}")


def _is_own_page(headers):
    site, origin = headers.get("Sec-Fetch-Site"), headers.get("Origin")
    if site:
        return site in ("same-origin", "none")
    return not origin or origin.partition("://")[2] == headers.get("Host")


def _is_count(value, least):
    return type(value) is int and least <= value < 2**53


def _is_id(value):
    return isinstance(value, str) and 0 < len(value) <= 200


def _are_messages(messages):
    return isinstance(messages, list) and all(map(_is_message, messages))


def _is_message(message):
    if not isinstance(message, dict) or message.get("kind") not in KINDS or not message.get("name"):
        return False
    saves = message.get("saves", [])
    return (
        all(isinstance(message.get(key, ""), str) for key in ("name", "viewModel"))
        and isinstance(message.get("copy", {}), dict)
        and isinstance(saves, list)
        and all(isinstance(save, dict) and isinstance(save.get("path"), list) for save in saves)
    )
