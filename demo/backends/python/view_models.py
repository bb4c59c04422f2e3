"""View models for a jqzk Backend (docs/protocol.md, "View models"). Copy this file with jqzk.py."""

import json

from jqzk import CommandError, InternalError

MAX_VIEWS = 1000


def command(method):
    """Marks a method that the page may call, with one dict of named arguments."""
    method.is_command = True
    return method


class ViewModel:
    """Register a subclass with Backend.view_model. The page binds to `self.model`, a dict of JSON."""

    #: The fields that the page may save, with all below them, such as "lines.*.count".
    writable = ()
    #: The commands that need every field to be valid, and not only those being saved.
    valid_before = ()

    def __init__(self, context):
        self.context, self.model = context, {}

    def init(self, args):
        """Gives the model of a new view, from the named arguments of @init."""
        return {}

    def validate(self):
        """Gives a message for each field that is wrong. A saved value can be any JSON."""
        return {}

    #: A subclass may define resume(self, copy, args), to give the model of a view that the backend has lost, or None.
    #: `copy` is the page's copy of it, which is not to be trusted. Without that method, `init` makes the model.
    resume = None

    @classmethod
    def handle(cls, args, context):
        """Runs a message on a copy of its model, which is kept only if nothing fails."""
        message, views = context.message, context.views
        key = f"{message['viewModel']} {message.get('uuid')}"
        self, view = cls(context), views.get(key)
        can_resume = callable(cls.resume) and not getattr(cls.resume, "is_command", False)
        if message["name"] == "$destroy":
            views.pop(key, None)
            return None
        if message["name"] == "$init":
            if not view and len(views) >= MAX_VIEWS:
                raise InternalError(f"This page is past the limit of {MAX_VIEWS} view models")
            self._start(message, args, can_resume)
            old, result, is_resumable = None, None, True
        elif not view:
            raise InternalError("This view model has not been started")
        else:
            old = view["model"]
            self.model = _copy(old)
            result, has_only_saves = self._run(message, args)
            is_resumable = can_resume or (view["is_resumable"] and has_only_saves)
        views[key] = {"model": _copy(self.model), "is_resumable": is_resumable}
        if changes := _changes(old, views[key]["model"]):
            context.update("state", viewModel=message["viewModel"], uuid=message.get("uuid"), changes=changes)
        return result

    def _start(self, message, args, can_resume):
        is_replay = message.get("replay")
        resumes = is_replay and can_resume
        if resumes and "copy" not in message:
            raise InternalError("This view model cannot resume without the page's copy")
        model = self.resume(message["copy"], args) if resumes else self.init(args)
        if not isinstance(model, dict):
            raise InternalError("init and resume must give a dict")
        self.model = _copy(model)
        if is_replay:
            self._save_all(message.get("saves", []), needs_all=False)

    def _run(self, message, args):
        """Gives the result, and whether nothing but the saves has changed the model."""
        name = message["name"]
        method = getattr(self, name, None)
        if not getattr(method, "is_command", False):
            if message["kind"] == "command" and name != "$save":
                raise InternalError(f"There is no command {json.dumps(name[:100])}")
            method = None
        self._save_all(message.get("saves", []), needs_all=name in self.valid_before)
        if not method:
            return None, True
        saved = json.dumps(self.model)
        result = method(args)
        return result, json.dumps(self.model) == saved

    def _save_all(self, saves, needs_all):
        paths = {self._save(save["path"], save.get("value")) for save in saves}
        # Named after the last save, as that may have changed an id.
        saved = [_names_along(self.model, keys) for keys in paths]
        faults = {
            field: text
            for field, text in (self.validate() if saves or needs_all else {}).items()
            if text and (needs_all or any(_overlaps(field, names) for names in saved))
        }
        if faults:
            raise CommandError(" ".join(faults.values()), {"messages": faults})

    def _save(self, path, value):
        """Writes a value, and gives the keys and indexes that lead to it."""
        name = ".".join(str(step.get("id") if isinstance(step, dict) else step) for step in path)
        if not any(_covers(pattern.split("."), path) for pattern in self.writable):
            raise InternalError(f"The page may not save {json.dumps(name[:100])}")
        try:
            holder, keys = self.model, []
            for step in path[:-1]:
                keys.append(_key_in(holder, step))
                holder = holder[keys[-1]]
            keys.append(_key_in(holder, path[-1]))
            holder[keys[-1]] = value
        except LookupError:
            raise InternalError(f"Cannot save: there is no {json.dumps(name[:100])}") from None
        return tuple(keys)


def _copy(model):
    return json.loads(json.dumps(model, allow_nan=False))


def _covers(pattern, path):
    return len(pattern) <= len(path) and all(wanted in ("*", step) for wanted, step in zip(pattern, path))


def _id_of(item):
    id = item.get("id") if isinstance(item, dict) else None
    return id if type(id) in (str, int, float) else None


def _key_in(holder, step):
    if isinstance(holder, dict) and isinstance(step, str):
        return step
    items = holder if isinstance(holder, list) else []
    if type(step) is int and 0 <= step < len(items):
        return step
    if _id_of(step) is not None:
        for index, item in enumerate(items):
            if _id_of(item) == step["id"]:
                return index
    raise LookupError(step)


def _names_along(holder, keys):
    """Gives the names that `validate` may use for each step: an item's id, and its index unless that is an id too."""
    steps = []
    for key in keys:
        try:
            member = holder[_key_in(holder, key)]
        except LookupError:
            break
        names = {str(key)}
        if isinstance(holder, list) and _id_of(member) is not None:
            if any(_id_of(item) in (key, str(key)) for item in holder):
                names.clear()
            names.add(str(member["id"]))
        steps.append(names)
        holder = member
    return steps


def _overlaps(field, steps):
    """Whether a field is the saved one, or lies above or below it."""
    rests = {f"{field}."}
    for names in steps:
        if "" in rests:
            break
        rests = {rest[len(name) + 1 :] for rest in rests for name in names if rest.startswith(f"{name}.")}
    return bool(rests)


def _changes(old, new):
    """Whole members are enough, since the page compares them with what it has."""
    if old is None or old.keys() != new.keys():
        return [{"path": [], "value": new}]
    return [{"path": [key], "value": value} for key, value in new.items() if json.dumps(value) != json.dumps(old[key])]


class Probe(ViewModel):
    """The view model by which the conformance check sees what has been saved and run."""

    writable = ("name", "lines.*.count")

    def init(self, args):
        return {"name": args.get("name"), "count": 0, "lines": [{"id": id, "count": 0} for id in "ab"]}

    def validate(self):
        return {"name": not self.model["name"] and "Enter a name."}

    @command
    def add(self, _):
        self.model["count"] += 1
        return self.model["name"]
