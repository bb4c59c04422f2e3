"""View models for a jqzk Backend (docs/protocol.md, "View models"). Copy this file with jqzk.py."""

import copy
import json

from jqzk import CommandError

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

    @classmethod
    def handle(cls, args, context):
        """Runs a message on a copy of its model, which is kept only if nothing fails."""
        message = context.message
        models = context.state.setdefault("$viewModels", {})
        key = f"{message['viewModel']} {message.get('uuid')}"
        self, result, old = cls(context), None, models.get(key)
        if message["name"] == "$destroy":
            models.pop(key, None)
            return None
        if message["name"] == "$init":
            if len(models) >= MAX_VIEWS:
                raise CommandError(f"This page is past the limit of {MAX_VIEWS} view models")
            self.model, old = self.init(args), None
        elif old is None:
            raise CommandError("This view model has not been started")
        else:
            self.model = copy.deepcopy(old)
            result = self._run(message, args)
        models[key] = json.loads(json.dumps(self.model, allow_nan=False))
        if changes := _changes(old, models[key]):
            context.update("state", viewModel=message["viewModel"], uuid=message.get("uuid"), changes=changes)
        return result

    def _run(self, message, args):
        name, saves = message["name"], message.get("saves", [])
        method = getattr(self, name, None)
        if not getattr(method, "is_command", False):
            if message["kind"] == "command" and name != "$save":
                raise CommandError(f"There is no command {json.dumps(name[:100])}")
            method = None
        saved = [self._save(save["path"], save.get("value")) + "." for save in saves]
        needs_all = name in self.valid_before
        faults = {
            field: text
            for field, text in (self.validate() if saves or needs_all else {}).items()
            if text and (needs_all or any(f"{field}.".startswith(one) or one.startswith(f"{field}.") for one in saved))
        }
        if faults:
            raise CommandError(" ".join(faults.values()), {"messages": faults})
        return method(args) if method else None

    def _save(self, path, value):
        """Writes a value, and gives the name of its field."""
        name = ".".join(str(step.get("id") if isinstance(step, dict) else step) for step in path)
        if not any(_covers(pattern.split("."), path) for pattern in self.writable):
            raise CommandError(f"The page may not save {json.dumps(name[:100])}")
        try:
            holder = self.model
            for step in path[:-1]:
                holder = holder[_key_in(holder, step)]
            holder[_key_in(holder, path[-1])] = value
        except LookupError:
            raise CommandError(f"Cannot save: there is no {json.dumps(name[:100])}") from None
        return name


def _covers(pattern, path):
    return len(pattern) <= len(path) and all(wanted in ("*", step) for wanted, step in zip(pattern, path))


def _key_in(holder, step):
    if isinstance(holder, dict) and isinstance(step, str):
        return step
    for index, item in enumerate(holder if isinstance(holder, list) else []):
        if step == index or isinstance(item, dict) and step == {"id": item.get("id")}:
            return index
    raise LookupError(step)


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
