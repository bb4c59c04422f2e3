/** Runs in the page, and gives the twin of server/java/reference/BindingViewModel.java. */
export function defineViewModel(ListModelList) {
  class Person {
    constructor(id, name, age) {
      Object.assign(this, { id, name, age });
    }
    get title() {
      return `${this.name}/${this.age}`;
    }
    toString() {
      return this.name;
    }
  }

  return class {
    text = 'start';
    other = '';
    log = '';
    count = 1;
    flag = false;
    choice = null;
    pick = null;
    time = null;
    user = new Person(9, 'Una', 40);
    picks = new Set();
    people = [new Person(0, 'Ann', 30), new Person(0, 'Bob', 17), new Person(2, 'Cy', 52)];
    words = ['a', 'b', 'c'];
    live = new ListModelList(['p', 'q']);
    marked = {
      coerceToUi: (value, { mark }) => mark + value,
      coerceToBean: (value, { mark }) => value.replaceAll(mark, ''),
    };

    init({ text }) {
      this.text = text ?? this.text;
    }
    get kind() {
      if (this.choice instanceof Person) return 'person';
      if (this.choice === null) return 'null';
      return typeof this.choice === 'string' ? 'text' : typeof this.choice;
    }
    get picked() {
      return Array.from(this.picks, String).sort().join('+');
    }
    longEnough(value) {
      return value.length >= 3 || { short: 'Too short' };
    }
    adult({ age }) {
      return age >= 18 || { age: 'Too young' };
    }
    go() {
      this.log += `go(${this.text}) `;
    }
    note({ what }) {
      this.log += what instanceof Set ? `[${[...what].join(', ')}] ` : `${what} `;
    }
    pair(first, second) {
      this.log += `${first}${second + 1} `;
    }
    fill() {
      this.text = this.text === 'good' ? 'better' : 'good';
      this.count = this.count === null || this.count > 3 ? 1 : this.count + 1;
      this.flag = !this.flag;
    }
    listFirst() {
      this.words = ['x', 'y'];
      this.choice = 'x';
    }
    choiceFirst() {
      this.choice = 'w';
      this.words = ['v', 'w', 'x'];
    }
    choose({ at }) {
      this.pick = this.people[at] ?? null;
      this.choice = this.pick;
      this.picks = new Set(this.pick ? [this.pick] : []);
    }
    add() {
      this.people.unshift(new Person(0, `New${this.people.length}`, 20));
    }
    reverse() {
      this.people.reverse();
    }
    remove({ person }) {
      this.people.splice(this.people.indexOf(person), 1);
    }
    age({ person }) {
      person.age++;
    }
    grow() {
      this.live.push(`n${this.live.length}`);
    }
    mark() {
      this.live.addToSelection('q');
    }
    ask() {
      this.log += `ask[${[...this.live.getSelection()].join(', ')}]!`;
    }
    save() {}
    hear({ what }) {
      this.log += `heard(${what}) `;
    }
    tell() {
      zkbind.$('$root').globalCommand('hear', { what: this.text });
    }
  };
}
