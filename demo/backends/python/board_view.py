"""The board as a spec."""

COLUMNS = {"todo": "To do", "doing": "In progress", "done": "Done"}


def widget(type, *children, name=None, **keys):
    """`name` is the accessible name."""
    if name:
        keys["attrs"] = {**keys.get("attrs", {}), "aria-label": name}
    if children:
        keys["children"] = children
    return {"type": type, **keys}


def label(value, **props):
    return widget("label", props={"value": value, **props})


def icon_button(command, icon, verb, task):
    return widget(
        "button",
        uuid=f"{command}{task['id']}",
        name=f"{verb} {task['title']}",
        props={"sclass": "quiet small", "iconSclass": f"z-icon-{icon}"},
        on={"onClick": {"command": command, "args": {"id": task["id"]}}},
    )


def editor(title):
    on = {"onChange": False, "onOK": "save", "onCancel": "cancel"}
    return [
        widget("textbox", id="editor", name="Title", props={"value": title, "hflex": 1}, on=on),
        widget("button", id="save", props={"label": "Save", "sclass": "small"}, on={"onClick": "save"}),
    ]


def summary(task):
    return [
        widget(
            "checkbox",
            uuid=f"check{task['id']}",
            name=f"Finished: {task['title']}",
            props={"checked": task["column"] == "done"},
            on={"onCheck": True},
        ),
        label(task["title"], sclass="task-title"),
        icon_button("edit", "pencil", "Edit", task),
        icon_button("remove", "trash", "Remove", task),
    ]


def card(task, state):
    is_edited = task["id"] == state["editing"]
    return widget(
        "hlayout",
        *(editor(state["editedTitle"]) if is_edited else summary(task)),
        uuid=f"task{task['id']}",
        props={"sclass": "task", "valign": "middle", "draggable": not is_edited and "task", "droppable": "task"},
        on={"onDrop": True},
    )


def column(id, tasks, state):
    cards = [card(task, state) for task in tasks if task["column"] == id]
    head = [label(COLUMNS[id]), label(str(len(cards)), sclass="count")]
    return widget(
        "vlayout",
        widget("hlayout", *head, props={"sclass": "column-head", "valign": "middle"}),
        *cards,
        id=id,
        name=COLUMNS[id],
        attrs={"role": "group"},
        props={"sclass": f"column column-{id}", "droppable": "task"},
        on={"onDrop": True},
    )


def board_view(tasks, state):
    field = widget(
        "textbox",
        id="newTitle",
        name="New task",
        props={"value": state["newTitle"], "placeholder": "What needs doing?", "hflex": 1},
        on={"onChange": False, "onOK": "add"},
    )
    add = widget("button", id="add", props={"label": "Add task"}, on={"onClick": "add"})
    return widget(
        "vlayout",
        widget("hlayout", field, add, props={"sclass": "new-task"}),
        widget("div", *(column(id, tasks, state) for id in COLUMNS), props={"sclass": "columns"}),
        id="board",
        props={"sclass": "board", "spacing": "1.25rem"},
    )
