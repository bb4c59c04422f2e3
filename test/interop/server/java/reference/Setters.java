package reference;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.*;
import org.zkoss.json.JSONValue;
import org.zkoss.zk.ui.Component;
import org.zkoss.zk.ui.Executions;
import org.zkoss.zk.ui.event.Event;
import org.zkoss.zk.ui.metainfo.ComponentDefinition;
import org.zkoss.zk.ui.metainfo.LanguageDefinition;
import org.zkoss.zul.Button;
import org.zkoss.zul.impl.LabelImageElement;
import org.zkoss.zul.impl.XulElement;

/**
 * Calls every setter of every ZUL component, as reflection finds them. The client asks for each step with an event,
 * and reads the answers in the journal.
 */
public class Setters {
  /** One call of a setter, and the value that its getter had before. */
  private static class Call {
    Component target;
    Method setter;
    Object value;
    Object before;
    boolean hasBefore;
    boolean isAccepted;
  }

  private final Component stage;
  private final List<Call> calls = new ArrayList<>();

  public Setters(Component stage) {
    this.stage = stage;
    stage.addEventListener("onList", event -> Journal.write(JSONValue.toJSONString(tags())));
    stage.addEventListener("onBuild", this::build);
    stage.addEventListener("onSet", event -> set());
    stage.addEventListener("onRedraw", event -> stage.getChildren().forEach(Component::invalidate));
    stage.addEventListener("onRestore", event -> restore());
  }

  private static List<String> tags() {
    var tags = new ArrayList<String>();
    for (ComponentDefinition definition : LanguageDefinition.lookup("xul/html").getComponentDefinitions()) {
      if (definition.getImplementationClass() instanceof Class<?> type && type.getName().startsWith("org.zkoss.zul.")
          && !Modifier.isAbstract(type.getModifiers()))
        tags.add(definition.getName());
    }
    Collections.sort(tags);
    return tags;
  }

  /** The event's data has ZUML in which the component has the ID `it`. Each call gets a copy of its own. */
  private void build(Event event) {
    stage.getChildren().clear();
    calls.clear();
    var execution = Executions.getCurrent();
    var home = execution.getPageDefinitionDirectly((String) ((Map<?, ?>) event.getData()).get("home"), "zul");
    var shared = execution.createComponents(home, stage, null).getFellow("it");
    var methods = shared.getClass().getMethods();
    Arrays.sort(methods, Comparator.comparing(Method::toString));
    for (var setter : methods) {
      if (!setter.getName().matches("set[A-Z].*") || setter.getParameterCount() != 1) continue;
      if (Modifier.isStatic(setter.getModifiers()) || setter.isBridge() && isOverloaded(setter, methods)) continue;
      // The setters that many components inherit share one copy, which keeps the test quick.
      var base = shared instanceof Button ? XulElement.class : LabelImageElement.class;
      var isInherited =
          setter.getDeclaringClass().isAssignableFrom(base) && !setter.getName().matches("set(Mold|Width|Height)");
      var count = Samples.of(shared, setter).size();
      if (count == 0 && !Samples.isLeftOut(setter) && !setter.getName().equals("setMold")) Journal.write("no sample: " + setter);
      for (var index = 0; index < (isInherited ? Math.min(count, 1) : count); index++) {
        var call = new Call();
        call.target = isInherited ? shared : execution.createComponents(home, stage, null).getFellow("it");
        call.setter = setter;
        call.value = Samples.of(call.target, setter).get(index);
        calls.add(call);
      }
    }
  }

  private static boolean isOverloaded(Method bridge, Method[] methods) {
    return Arrays.stream(methods).anyMatch(other -> !other.isBridge() && other.getName().equals(bridge.getName()));
  }

  /** A component may refuse a sample. The journal tells which properties took one, and which took none. */
  private void set() {
    var accepted = new TreeSet<String>();
    var refused = new TreeMap<String, String>();
    for (var call : calls) {
      var property = call.setter.getName().substring(3);
      for (var prefix : List.of("get", "is")) {
        try {
          call.before = call.target.getClass().getMethod(prefix + property).invoke(call.target);
          call.hasBefore = true;
        } catch (ReflectiveOperationException absent) {
          // It has the other prefix, or no getter.
        }
      }
      try {
        call.setter.invoke(call.target, call.value);
        call.isAccepted = true;
        accepted.add(property);
      } catch (ReflectiveOperationException refusal) {
        refused.put(property, String.valueOf(refusal.getCause()));
      }
    }
    refused.keySet().removeAll(accepted);
    Journal.write(JSONValue.toJSONString(Map.of("accepted", new ArrayList<>(accepted), "refused", refused)));
  }

  private void restore() {
    for (var call : calls) {
      try {
        if (call.isAccepted && call.hasBefore) call.setter.invoke(call.target, call.before);
      } catch (ReflectiveOperationException | IllegalArgumentException refusal) {
        // Not every setter takes back what its getter gave.
      }
    }
  }
}
