const STORAGE_KEY = 'jqzk-todos';

const FILTERS = {
  all: () => true,
  active: (todo) => !todo.done,
  completed: (todo) => todo.done,
};

function stored() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY)).filter((todo) => todo?.title);
  } catch {
    return [];
  }
}

/** The view model. Its methods are the page's commands, and plain changes to it reach the page. */
export class Todos {
  todos = stored();
  filter = 'all';
  newTitle = '';
  editing = null;

  get shown() {
    return this.todos.filter(FILTERS[this.filter]);
  }

  get left() {
    return this.todos.filter(FILTERS.active).length;
  }

  add() {
    const title = this.newTitle.trim();
    if (title) this.todos.push({ title, done: false });
    this.newTitle = '';
    this.store();
  }

  remove({ todo }) {
    this.todos = this.todos.filter((other) => other !== todo);
    this.store();
  }

  toggleAll({ done }) {
    for (const todo of this.todos) todo.done = done;
    this.store();
  }

  clearCompleted() {
    this.todos = this.todos.filter(FILTERS.active);
    this.store();
  }

  edit({ todo }) {
    this.editing = todo;
  }

  rename({ todo, title }) {
    if (this.editing !== todo) return;
    this.editing = null;
    todo.title = title.trim();
    if (todo.title) this.store();
    else this.remove({ todo });
  }

  route({ bookmark }) {
    const name = bookmark.slice(1);
    this.filter = Object.hasOwn(FILTERS, name) ? name : 'all';
  }

  store() {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(this.todos));
  }
}
