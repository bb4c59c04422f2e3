package reference;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.*;
import java.util.*;
import org.zkoss.image.AImage;
import org.zkoss.sound.AAudio;
import org.zkoss.util.media.AMedia;
import org.zkoss.zk.ui.Component;
import org.zkoss.zul.*;

/** Sensible values for a setter, by the name of its property or else by its type. */
class Samples {
  /** Setters that link server objects, and send nothing of their own. */
  private static final String LEFT_OUT =
      "set(Parent|Page|WidgetClass|Definition|AuService|Engine|ChildPage|AreaListener|Provider|.*Renderer|PagingEventPublisher|TreeNode|SubBindingAnnotationCount)";

  /** By property, or by class and property. The values are separated by `|`. */
  private static final Properties TEXTS = new Properties();

  static {
    try (var file = Samples.class.getResourceAsStream("/samples.properties")) {
      TEXTS.load(file);
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  static boolean isLeftOut(Method setter) {
    return setter.getName().matches(LEFT_OUT);
  }

  static List<?> of(Component target, Method setter) {
    if (isLeftOut(setter)) return List.of();
    var property = setter.getName().substring(3);
    var type = setter.getParameterTypes()[0];
    if (property.equals("Mold")) return new ArrayList<>(new TreeSet<>(target.getDefinition().getMoldNames()));
    if (type == String.class) {
      var own = TEXTS.getProperty(target.getClass().getSimpleName() + "." + property);
      return List.of((own != null ? own : TEXTS.getProperty(property, "text")).split("\\|"));
    }
    if (type == boolean.class || type == Boolean.class) return List.of(!isOn(target, property));
    if (type == int.class || type == Integer.class) return List.of(property.matches("Selected.*|Active.*") ? 1 : 2);
    if (type == Popup.class) return List.of(target.getPage().getFellow("pageMenu"));
    if (type.isEnum()) return List.of(type.getEnumConstants());
    var relative = relativeOf(target.getSpaceOwner() == target ? target.getParent() : (Component) target.getSpaceOwner(), type, target);
    if (relative != null) return List.of(relative);
    if (type == Set.class && property.equals("SelectedItems"))
      return List.of(Set.of(relativeOf(target, target instanceof Tree ? Treeitem.class : Listitem.class, target)));
    if (type == List.class && property.equals("DisplayedTimeZones"))
      return List.of(List.of(TimeZone.getTimeZone("GMT+8"), TimeZone.getTimeZone("Europe/Paris")));
    if (type == List.class) return List.of(List.of("/parts/silence.wav"));
    if (type == String[].class) return List.of((Object) new String[] {"z-icon-home", "z-icon-user"});
    if (type == Map.class) return List.of(Map.of("spellcheck", "false"));
    if (type == Object.class) return List.of(rawValueOf(target));
    return candidates().stream().filter(boxed(type)::isInstance).limit(type == Constraint.class ? 2 : 1).toList();
  }

  private static boolean isOn(Component target, String property) {
    for (var prefix : List.of("is", "get")) {
      try {
        return Boolean.TRUE.equals(target.getClass().getMethod(prefix + property).invoke(target));
      } catch (ReflectiveOperationException absent) {
        // It has the other prefix, or no getter.
      }
    }
    return false;
  }

  /** The last component of a type under `root`. */
  private static Component relativeOf(Component root, Class<?> type, Component other) {
    if (type == Object.class) return null;
    Component found = type.isInstance(root) && root != other ? root : null;
    for (var child : root.getChildren()) {
      var inner = relativeOf(child, type, other);
      if (inner != null) found = inner;
    }
    return found;
  }

  private static Object rawValueOf(Component target) {
    if (target instanceof Datebox || target instanceof Timebox) return new Date(1_700_000_000_000L);
    if (target instanceof Decimalbox) return new BigDecimal("2.50");
    if (target instanceof Doublebox || target instanceof Doublespinner) return 2.5;
    if (target instanceof Longbox) return 2L;
    if (target instanceof Intbox || target instanceof Spinner) return 2;
    return "text";
  }

  private static Class<?> boxed(Class<?> type) {
    return java.lang.invoke.MethodType.methodType(type).wrap().returnType();
  }

  private static List<Object> candidates() {
    var moment = ZonedDateTime.of(2024, 3, 5, 14, 30, 0, 0, ZoneOffset.UTC);
    var picture = new BufferedImage(4, 4, BufferedImage.TYPE_INT_RGB);
    var leaves = List.of(new DefaultTreeNode<>("a"), new DefaultTreeNode<>("b"));
    try {
      return List.of(
          2L, 2.5, 2.5f, (byte) 2, (short) 2, new BigDecimal("2.50"), Date.from(moment.toInstant()), moment,
          moment.toLocalDateTime(), moment.toLocalDate(), moment.toLocalTime(), ZoneId.of("Asia/Tokyo"),
          TimeZone.getTimeZone("Asia/Tokyo"), Locale.GERMANY, picture, new java.awt.Font("Serif", 0, 12),
          new AMedia("note.txt", "txt", "text/plain", "Note"), new AImage("dot.png", Pictures.png()),
          new AAudio("silence.wav", Samples.class.getResourceAsStream("/silence.wav")),
          new ListModelList<>(List.of("a", "b")), new DefaultTreeModel<>(new DefaultTreeNode<>("root", leaves)),
          new SimpleGroupsModel<>(new String[][] {{"a"}, {"b"}}), new SimplePieModel(), String.CASE_INSENSITIVE_ORDER,
          new SimpleConstraint("no empty"), (Constraint) (component, value) -> {});
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }
}
