// The board as a spec.

package main

import "fmt"

// Spec is a widget and its descendants.
type Spec struct {
	Type     string `json:"type"`
	ID       string `json:"id,omitempty"`
	UUID     string `json:"uuid,omitempty"`
	Props    Object `json:"props,omitempty"`
	Attrs    Object `json:"attrs,omitempty"`
	On       Object `json:"on,omitempty"`
	Children []Spec `json:"children,omitempty"`
}

var (
	columnIDs    = []string{"todo", "doing", "done"}
	columnTitles = map[string]string{"todo": "To do", "doing": "In progress", "done": "Done"}
)

func (t *task) uuid(prefix string) string { return fmt.Sprint(prefix, t.id) }

func iconButton(command, icon, verb string, t *task) Spec {
	return Spec{
		Type: "button", UUID: t.uuid(command),
		Props: Object{"sclass": "quiet small", "iconSclass": "z-icon-" + icon},
		Attrs: Object{"aria-label": verb + " " + t.title},
		On:    Object{"onClick": Object{"command": command, "args": Object{"id": t.id}}},
	}
}

func editor(title string) []Spec {
	return []Spec{
		{
			Type: "textbox", ID: "editor",
			Props: Object{"value": title, "hflex": 1},
			Attrs: Object{"aria-label": "Title"},
			On:    Object{"onChange": false, "onOK": "save", "onCancel": "cancel"},
		},
		{Type: "button", ID: "save", Props: Object{"label": "Save", "sclass": "small"}, On: Object{"onClick": "save"}},
	}
}

func summary(t *task) []Spec {
	return []Spec{
		{
			Type: "checkbox", UUID: t.uuid("check"),
			Props: Object{"checked": t.column == "done"},
			Attrs: Object{"aria-label": "Finished: " + t.title},
			On:    Object{"onCheck": true},
		},
		{Type: "label", Props: Object{"value": t.title, "sclass": "task-title"}},
		iconButton("edit", "pencil", "Edit", t),
		iconButton("remove", "trash", "Remove", t),
	}
}

func card(t *task, s *state) Spec {
	spec := Spec{
		Type: "hlayout", UUID: t.uuid("task"),
		Props:    Object{"sclass": "task", "valign": "middle", "draggable": "task", "droppable": "task"},
		On:       Object{"onDrop": true},
		Children: summary(t),
	}
	if t.id == s.editing {
		spec.Props["draggable"], spec.Children = false, editor(s.editedTitle)
	}
	return spec
}

func column(id string, tasks []*task, s *state) Spec {
	var cards []Spec
	for _, t := range tasks {
		if t.column == id {
			cards = append(cards, card(t, s))
		}
	}
	head := Spec{Type: "hlayout", Props: Object{"sclass": "column-head", "valign": "middle"}, Children: []Spec{
		{Type: "label", Props: Object{"value": columnTitles[id]}},
		{Type: "label", Props: Object{"value": fmt.Sprint(len(cards)), "sclass": "count"}},
	}}
	return Spec{
		Type: "vlayout", ID: id,
		Props:    Object{"sclass": "column column-" + id, "droppable": "task"},
		Attrs:    Object{"role": "group", "aria-label": columnTitles[id]},
		On:       Object{"onDrop": true},
		Children: append([]Spec{head}, cards...),
	}
}

func boardView(tasks []*task, s *state) Spec {
	form := []Spec{
		{
			Type: "textbox", ID: "newTitle",
			Props: Object{"value": s.newTitle, "placeholder": "What needs doing?", "hflex": 1},
			Attrs: Object{"aria-label": "New task"},
			On:    Object{"onChange": false, "onOK": "add"},
		},
		{Type: "button", ID: "add", Props: Object{"label": "Add task"}, On: Object{"onClick": "add"}},
	}
	var columns []Spec
	for _, id := range columnIDs {
		columns = append(columns, column(id, tasks, s))
	}
	return Spec{Type: "vlayout", ID: "board", Props: Object{"sclass": "board", "spacing": "1.25rem"}, Children: []Spec{
		{Type: "hlayout", Props: Object{"sclass": "new-task"}, Children: form},
		{Type: "div", Props: Object{"sclass": "columns"}, Children: columns},
	}}
}
