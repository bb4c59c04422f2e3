// The task board's backend.

package main

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"
)

const maxTitle = 120

type task struct {
	id            int
	title, column string
}

// state is what one desktop is typing or editing.
type state struct {
	newTitle, editedTitle string
	editing, probes       int
}

type context = Context[state]

// board holds the tasks, which all desktops share.
type board struct {
	mu     sync.Mutex
	tasks  []*task
	lastID int
}

func newBackend() *Backend[state] {
	b := &board{}
	b.append("Write the release notes", "todo")
	b.append("Translate the checkout into German", "todo")
	b.append("Add a dark theme to the invoices", "todo")
	b.append("Speed up the order search", "doing")
	b.append("Review the new sign-in page", "doing")
	b.append("Move the images to the new storage", "done")
	return &Backend[state]{
		Commands: map[string]Handler[state]{
			"load":   b.locked(b.show),
			"add":    b.locked(b.add),
			"edit":   b.locked(b.edit),
			"save":   b.locked(b.save),
			"cancel": b.locked(b.stopEditing),
			"remove": b.locked(b.remove),
			"probe":  func(c *context) (any, error) { return Probe(c, &c.State.probes) },
		},
		Events: map[string]Handler[state]{
			"newTitle.onChange": func(c *context) (any, error) { return takeText(c, &c.State.newTitle) },
			"editor.onChange":   func(c *context) (any, error) { return takeText(c, &c.State.editedTitle) },
			"onCheck":           b.locked(b.check),
			"onDrop":            b.locked(b.drop),
		},
	}
}

func (b *board) locked(handler Handler[state]) Handler[state] {
	return func(c *context) (any, error) {
		b.mu.Lock()
		defer b.mu.Unlock()
		return handler(c)
	}
}

func (b *board) show(c *context) (any, error) {
	c.Update("replace", Object{"target": "$board", "widget": boardView(b.tasks, c.State)})
	return nil, nil
}

func (b *board) add(c *context) (any, error) {
	if strings.TrimSpace(c.State.newTitle) == "" {
		return focus(c, "$newTitle")
	}
	title, err := checkedTitle(c.State.newTitle)
	if err != nil {
		return nil, err
	}
	b.append(title, "todo")
	c.State.newTitle = ""
	b.show(c)
	return b.lastID, nil
}

func (b *board) edit(c *context) (any, error) {
	t := b.byID(c.Arg("id"))
	if t == nil {
		c.State.editing = 0
		return b.show(c)
	}
	c.State.editing, c.State.editedTitle = t.id, t.title
	b.show(c)
	return focus(c, "$editor")
}

func (b *board) save(c *context) (any, error) {
	if t := b.byID(c.State.editing); t != nil {
		title, err := checkedTitle(c.State.editedTitle)
		if err != nil {
			return nil, err
		}
		t.title = title
	}
	return b.stopEditing(c)
}

func (b *board) stopEditing(c *context) (any, error) {
	t := b.byID(c.State.editing)
	c.State.editing = 0
	b.show(c)
	if t == nil {
		return nil, nil
	}
	return focus(c, t.uuid("edit"))
}

func (b *board) remove(c *context) (any, error) {
	b.tasks = without(b.tasks, b.byID(c.Arg("id")))
	return b.show(c)
}

func (b *board) check(c *context) (any, error) {
	if t := b.byUUID(c.UUID); t != nil && c.Arg("checked") == true {
		b.move(t, "done", nil)
	} else if t != nil {
		b.move(t, "todo", nil)
	}
	return b.show(c)
}

func (b *board) drop(c *context) (any, error) {
	t, other, column := b.byUUID(c.Arg("dragged")), b.byUUID(c.UUID), c.ID
	if other != nil {
		column = other.column
	}
	if t != nil && t != other && columnTitles[column] != "" {
		b.move(t, column, other)
	}
	return b.show(c)
}

func (b *board) append(title, column string) {
	b.lastID++
	b.tasks = append(b.tasks, &task{b.lastID, title, column})
}

// move puts a task in a column: where other is, or else at the end.
func (b *board) move(t *task, column string, other *task) {
	rest := without(b.tasks, t)
	position := len(rest)
	for index, each := range b.tasks {
		if each == other {
			position = index
		}
	}
	t.column = column
	b.tasks = append(rest[:position], append([]*task{t}, rest[position:]...)...)
}

func (b *board) byID(id any) *task { return b.byUUID(fmt.Sprint("task", id)) }

func (b *board) byUUID(uuid any) *task {
	for _, t := range b.tasks {
		if uuid == t.uuid("task") || uuid == t.uuid("check") {
			return t
		}
	}
	return nil
}

func without(tasks []*task, unwanted *task) (rest []*task) {
	for _, t := range tasks {
		if t != unwanted {
			rest = append(rest, t)
		}
	}
	return rest
}

func checkedTitle(text string) (string, error) {
	title := strings.TrimSpace(text)
	if title == "" {
		return "", errors.New("A task needs a title.")
	}
	if utf8.RuneCountInString(title) > maxTitle {
		return "", fmt.Errorf("A title can have %d characters at most.", maxTitle)
	}
	return title, nil
}

func takeText(c *context, field *string) (any, error) {
	*field, _ = c.Arg("value").(string)
	return nil, nil
}

func focus(c *context, target string) (any, error) {
	c.Update("focus", Object{"target": target})
	return nil, nil
}
