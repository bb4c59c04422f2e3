package reference;

import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.zkoss.util.media.Media;
import org.zkoss.zk.ui.Component;
import org.zkoss.zk.ui.Desktop;
import org.zkoss.zk.ui.Executions;
import org.zkoss.zk.ui.event.*;
import org.zkoss.zul.Listitem;
import org.zkoss.zul.Treeitem;
import org.zkoss.zul.event.ColSizeEvent;
import org.zkoss.zul.event.PagingEvent;

/** What the application has heard from the client, in order. Pages write to it from their listeners. */
public class Journal {
  @SuppressWarnings("unchecked")
  static synchronized List<String> of(Desktop desktop) {
    if (!desktop.hasAttribute("journal")) desktop.setAttribute("journal", new CopyOnWriteArrayList<>());
    return (List<String>) desktop.getAttribute("journal");
  }

  public static void write(String line) {
    of(Executions.getCurrent().getDesktop()).add(line);
  }

  public static void note(Event event) {
    write(((event.getTarget() == null ? "desktop" : show(event.getTarget())) + "." + event.getName() + " " + show(detail(event))).trim());
  }

  public static void listen(Component component, String name) {
    component.addEventListener(name, Journal::note);
  }

  /** What an application reads from the event, less the pixels, which depend on the theme. */
  private static Object detail(Event event) {
    if (event instanceof InputEvent e) return e.getValue();
    if (event instanceof CheckEvent e) return e.isChecked();
    if (event instanceof SelectEvent<?, ?> e) return e.getSelectedItems().stream().map(Journal::show).sorted().toList();
    if (event instanceof OpenEvent e) return e.isOpen();
    if (event instanceof KeyEvent e) return e.getKeyCode() + (e.isCtrlKey() ? " ctrl " : " ") + show(e.getReference());
    if (event instanceof DropEvent e) return e.getDragged();
    if (event instanceof MouseEvent e) return (e.getKeys() & MouseEvent.SHIFT_KEY) != 0 ? "shift" : "";
    if (event instanceof ScrollEvent e) return e.getPos();
    if (event instanceof SortEvent e) return e.isAscending();
    if (event instanceof PagingEvent e) return e.getActivePage();
    if (event instanceof MaximizeEvent e) return e.isMaximized();
    if (event instanceof BookmarkEvent e) return e.getBookmark();
    if (event instanceof HistoryPopStateEvent e) return e.getState();
    if (event instanceof URIEvent e) return e.getURI();
    if (event instanceof ErrorEvent e) return e.getValue();
    if (event instanceof ColSizeEvent e) return e.getColumn();
    if (event instanceof ClientInfoEvent e) return e.getDesktopWidth() + "x" + e.getDesktopHeight() + " " + e.getZoneId();
    if (event instanceof UploadEvent e) return e.getMedias() == null ? null : Arrays.asList(e.getMedias());
    if (event.getData() instanceof Map<?, ?> data && data.containsKey("pageX")) return "";
    return event.getData() == null ? "" : event.getData();
  }

  public static String show(Object value) {
    if (value instanceof Component component) {
      if (!component.getId().isEmpty()) return component.getId();
      if (value instanceof Listitem item) return item.getLabel();
      if (value instanceof Treeitem item) return item.getLabel();
      if (value instanceof org.zkoss.zul.impl.LabelElement labelled) return labelled.getLabel();
      return component.getClass().getSimpleName();
    }
    if (value instanceof Collection<?> items) return items.stream().map(Journal::show).toList().toString();
    if (value instanceof Date date) return date.toInstant().toString();
    if (value instanceof Media media) {
      var content = media.isBinary() ? Arrays.toString(media.getByteData()) : media.getStringData();
      return media.getName() + " " + media.getContentType() + " " + content;
    }
    return String.valueOf(value);
  }
}
