package reference;

import java.util.*;
import org.zkoss.bind.*;
import org.zkoss.bind.annotation.*;
import org.zkoss.bind.validator.AbstractValidator;
import org.zkoss.zk.ui.Component;
import org.zkoss.zul.ListModelList;

/** The view model of the binding comparison. cases/bindingViewModel.mjs is its twin, and jqzk/java runs this file too. */
public class BindingViewModel {
  public static class Person {
    private int id;
    private String name;
    private int age;
    public Person() {}
    public Person(int id, String name, int age) { this.id = id; this.name = name; this.age = age; }
    public int getId() { return id; }
    public String getName() { return name; }
    public void setName(String name) { this.name = name; }
    public int getAge() { return age; }
    public void setAge(int age) { this.age = age; }
    @DependsOn({"name", "age"})
    public String getTitle() { return name + "/" + age; }
    public String toString() { return name; }
  }

  private String text = "start";
  private String other = "";
  private String log = "";
  private Integer count = 1;
  private boolean flag;
  private Object choice;
  private Person pick;
  private Person user = new Person(9, "Una", 40);
  private Date time;
  private Set<Person> picks = new LinkedHashSet<>();
  private List<Person> people = new ArrayList<>();
  private List<String> words = new ArrayList<>(Arrays.asList("a", "b", "c"));
  private ListModelList<String> live = new ListModelList<>(Arrays.asList("p", "q"));

  @Init
  public void prepare(@BindingParam("text") String given) {
    if (given != null) text = given;
    people.add(new Person(0, "Ann", 30));
    people.add(new Person(0, "Bob", 17));
    people.add(new Person(2, "Cy", 52));
  }

  public String getText() { return text; }
  public void setText(String text) { this.text = text; }
  public String getOther() { return other; }
  public void setOther(String other) { this.other = other; }
  public String getLog() { return log; }
  public Integer getCount() { return count; }
  public void setCount(Integer count) { this.count = count; }
  public boolean isFlag() { return flag; }
  public void setFlag(boolean flag) { this.flag = flag; }
  public Object getChoice() { return choice; }
  public void setChoice(Object choice) { this.choice = choice; }
  public Person getPick() { return pick; }
  public void setPick(Person pick) { this.pick = pick; }
  public Date getTime() { return time; }
  public void setTime(Date time) { this.time = time; }
  public Set<Person> getPicks() { return picks; }
  public void setPicks(Set<Person> picks) { this.picks = picks; }
  public Person getUser() { return user; }
  public void setUser(Person user) { this.user = user; }
  public List<Person> getPeople() { return people; }
  public List<String> getWords() { return words; }
  public ListModelList<String> getLive() { return live; }

  @DependsOn("choice")
  public String getKind() {
    if (choice instanceof Person) return "person";
    if (choice instanceof Boolean) return "boolean";
    if (choice instanceof Number) return "number";
    return choice == null ? "null" : "text";
  }

  @DependsOn("picks")
  public String getPicked() {
    List<String> names = new ArrayList<>();
    if (picks != null) for (Person person : picks) names.add(person.getName());
    Collections.sort(names);
    return String.join("+", names);
  }

  public Validator getLongEnough() {
    return new AbstractValidator() {
      public void validate(ValidationContext context) {
        String value = (String) context.getProperty().getValue();
        if (value == null || value.length() < 3) addInvalidMessage(context, "short", "Too short");
      }
    };
  }

  public Validator getAdult() {
    return new AbstractValidator() {
      public void validate(ValidationContext context) {
        Person edited = (Person) context.getProperty().getValue();
        if (edited.getAge() < 18) addInvalidMessage(context, "age", "Too young");
      }
    };
  }

  public Converter<String, String, Component> getMarked() {
    return new Converter<String, String, Component>() {
      public String coerceToUi(String value, Component component, BindContext context) {
        return context.getConverterArg("mark") + value;
      }
      public String coerceToBean(String value, Component component, BindContext context) {
        return value.replace((String) context.getConverterArg("mark"), "");
      }
    };
  }

  @Command
  @NotifyChange("log")
  public void go() { log += "go(" + text + ") "; }

  @Command("note")
  @NotifyChange("log")
  public void write(@BindingParam("what") Object what) { log += what + " "; }

  @Command
  @NotifyChange("log")
  public void pair(String first, int second) { log += first + (second + 1) + " "; }

  @Command
  @NotifyChange({"text", "count", "flag"})
  public void fill() {
    text = text.equals("good") ? "better" : "good";
    count = count == null || count > 3 ? 1 : count + 1;
    flag = !flag;
  }

  @Command
  @NotifyChange({"words", "choice"})
  public void listFirst() {
    words = new ArrayList<>(Arrays.asList("x", "y"));
    choice = "x";
  }

  @Command
  @NotifyChange({"choice", "words"})
  public void choiceFirst() {
    choice = "w";
    words = new ArrayList<>(Arrays.asList("v", "w", "x"));
  }

  @Command
  @NotifyChange({"pick", "choice", "picks"})
  public void choose(@BindingParam("at") int at) {
    pick = at < 0 || at >= people.size() ? null : people.get(at);
    choice = pick;
    picks = new LinkedHashSet<>();
    if (pick != null) picks.add(pick);
  }

  @Command
  @NotifyChange("people")
  public void add() { people.add(0, new Person(0, "New" + people.size(), 20)); }

  @Command
  @NotifyChange("people")
  public void reverse() { Collections.reverse(people); }

  @Command
  @NotifyChange("people")
  public void remove(@BindingParam("person") Person person) { people.remove(person); }

  @Command
  public void age(@BindingParam("person") Person person) {
    person.setAge(person.getAge() + 1);
    BindUtils.postNotifyChange(null, null, person, "age");
  }

  @Command
  public void grow() { live.add("n" + live.size()); }

  @Command
  public void mark() { live.addToSelection("q"); }

  @Command
  @NotifyChange("log")
  public void ask(@ContextParam(ContextType.COMPONENT) Component source, @BindingParam("end") @Default("!") String end) {
    log += source.getId() + live.getSelection() + end;
  }

  @Command
  @NotifyChange("user")
  public void save() {}

  @GlobalCommand
  @NotifyChange("log")
  public void hear(@BindingParam("what") Object what) { log += "heard(" + what + ") "; }

  @Command
  public void tell() {
    Map<String, Object> args = new HashMap<>();
    args.put("what", text);
    BindUtils.postGlobalCommand(null, null, "hear", args);
  }
}
