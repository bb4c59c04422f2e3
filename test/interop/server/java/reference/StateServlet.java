package reference;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.zkoss.json.JSONValue;
import org.zkoss.zk.ui.Component;

/** Answers /state?desktop=ID with all that the server holds for that desktop, or with 404 once it is gone. */
public class StateServlet extends HttpServlet {
  /** An input's getValue would run its constraint, so getRawValue stands in for it. */
  private static final List<String> GETTERS =
      List.of(
          "getRawValue", "getValue", "getLabel", "getTitle", "getMode", "isChecked", "isSelected", "isOpen",
          "isVisible", "isDisabled", "isMaximized", "getSelectedIndex", "getActivePage", "getSortDirection",
          "getCurpos", "getErrorMessage", "isRunning", "getSrc");

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
    var desktop = Desktops.ALIVE.get(request.getParameter("desktop"));
    if (desktop == null) {
      response.setStatus(404);
      return;
    }
    var tree = new ArrayList<String>();
    for (var root : desktop.getFirstPage().getRoots()) describe(root, "", tree);
    response.setContentType("application/json;charset=UTF-8");
    var state = Map.of("journal", Journal.of(desktop), "bookmark", desktop.getBookmark(), "tree", tree);
    response.getWriter().write(JSONValue.toJSONString(state));
  }

  private static void describe(Component component, String indent, List<String> lines) {
    var line = new StringBuilder(indent + component.getClass().getSimpleName() + " #" + component.getId());
    for (var getter : GETTERS) {
      if (getter.equals("getValue") && line.indexOf(" RawValue=") >= 0) continue;
      try {
        var value = component.getClass().getMethod(getter).invoke(component);
        line.append(" " + getter.replaceFirst("get|is", "") + "=" + Journal.show(value));
      } catch (ReflectiveOperationException absent) {
        // Each kind of component has only some of them, and a grid has an active page only while it is paged.
      }
    }
    lines.add(line.toString());
    for (var child : component.getChildren()) describe(child, indent + " ", lines);
  }
}
