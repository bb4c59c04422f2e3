"""The task board's backend. Run it with: python3 demo/backends/python/board.py"""

import itertools
import threading

from board_view import COLUMNS, board_view
from jqzk import Backend, CommandError, probe
from server import serve
from view_models import Probe

MAX_TITLE = 120

ids = itertools.count(1)
tasks = [
    {"id": next(ids), "title": title, "column": column}
    for title, column in [
        ("Write the release notes", "todo"),
        ("Translate the checkout into German", "todo"),
        ("Add a dark theme to the invoices", "todo"),
        ("Speed up the order search", "doing"),
        ("Review the new sign-in page", "doing"),
        ("Move the images to the new storage", "done"),
    ]
]
tasks_lock = threading.Lock()
backend = Backend(state=lambda: {"newTitle": "", "editing": None, "editedTitle": ""})
backend.on("command", "probe")(probe)
backend.view_model("probe")(Probe)


def on(kind, name):
    """Desktops run side by side and share the tasks, so each handler holds the lock."""

    def register(handler):
        @backend.on(kind, name)
        def locked(data, ui):
            with tasks_lock:
                return handler(data, ui)

    return register


def checked_title(text):
    title = text.strip()
    if not title:
        raise CommandError("A task needs a title.")
    if len(title) > MAX_TITLE:
        raise CommandError(f"A title can have {MAX_TITLE} characters at most.")
    return title


def by_id(id):
    return next((task for task in tasks if task["id"] == id), None)


def by_uuid(uuid):
    return next((task for task in tasks if uuid in (f"task{task['id']}", f"check{task['id']}")), None)


def show(ui):
    ui.update("replace", target="$board", widget=board_view(tasks, ui.state))


def move(task, column, other=None):
    """Puts a task in a column: where `other` is, or else at the end."""
    position = tasks.index(other) if other else len(tasks)
    tasks.remove(task)
    task["column"] = column
    tasks.insert(position, task)


def stop_editing(ui):
    editing, ui.state["editing"] = ui.state["editing"], None
    show(ui)
    if by_id(editing):
        ui.update("focus", target=f"edit{editing}")


@on("command", "load")
def load(_args, ui):
    show(ui)


@on("command", "add")
def add(_args, ui):
    if not ui.state["newTitle"].strip():
        return ui.update("focus", target="$newTitle")
    title = checked_title(ui.state["newTitle"])
    tasks.append({"id": next(ids), "title": title, "column": "todo"})
    ui.state["newTitle"] = ""
    show(ui)
    return tasks[-1]["id"]


@on("command", "edit")
def edit(args, ui):
    task = by_id(args.get("id"))
    ui.state.update(editing=task and task["id"], editedTitle=task["title"] if task else "")
    show(ui)
    if task:
        ui.update("focus", target="$editor")


@on("command", "save")
def save(_args, ui):
    if task := by_id(ui.state["editing"]):
        task["title"] = checked_title(ui.state["editedTitle"])
    stop_editing(ui)


@on("command", "cancel")
def cancel(_args, ui):
    stop_editing(ui)


@on("command", "remove")
def remove(args, ui):
    if task := by_id(args.get("id")):
        tasks.remove(task)
    show(ui)


@on("event", "newTitle.onChange")
def change_new_title(data, ui):
    ui.state["newTitle"] = str(data["value"])


@on("event", "editor.onChange")
def change_edited_title(data, ui):
    ui.state["editedTitle"] = str(data["value"])


@on("event", "onCheck")
def check(data, ui):
    if task := by_uuid(ui.message.get("uuid")):
        move(task, "done" if data.get("checked") else "todo")
    show(ui)


@on("event", "onDrop")
def drop(data, ui):
    task, other = by_uuid(data.get("dragged")), by_uuid(ui.message.get("uuid"))
    column = other["column"] if other else ui.message.get("id")
    if task and task is not other and column in COLUMNS:
        move(task, column, other)
    show(ui)


if __name__ == "__main__":
    serve("board", backend)
