package reference;

import java.util.*;
import org.zkoss.json.JSONValue;
import org.zkoss.zk.ui.Component;
import org.zkoss.zk.ui.event.Event;
import org.zkoss.zk.ui.event.Events;
import org.zkoss.zul.*;
import org.zkoss.zul.ext.Selectable;
import org.zkoss.zul.ext.Sortable;
import org.zkoss.zul.impl.MeshElement;

/**
 * Changes the model of one component as the client asks, with the event `onChangeModel`. Then the label `report` gets
 * what the model holds, as `{ shown, selected }`, or for a combobox `{ shown, text }`.
 */
public class Models {
  private final Component view;
  private final String kind;
  private Object model;
  private int made;

  /** `kind` is `list`, `set`, `array`, `groups` or `tree`. */
  public Models(Component view, String kind, int size) {
    this.view = view;
    this.kind = kind;
    setModel(size);
    view.getParent().addEventListener("onChangeModel", this::change);
    view.addEventListener("onReport", event -> report());
  }

  /** Names that are unique, and not made in their sort order. */
  private String name() {
    made++;
    return "" + (char) ('a' + made * 7 % 26) + made;
  }

  private List<String> names(int count) {
    var names = new ArrayList<String>();
    while (names.size() < count) names.add(name());
    return names;
  }

  private DefaultTreeNode<String> node(int depth, int size) {
    var node = new DefaultTreeNode<>(name(), new ArrayList<TreeNode<String>>());
    for (var index = 0; index < size; index++)
      node.add(depth > 0 && index % 2 == 0 ? node(depth - 1, 2) : new DefaultTreeNode<>(name()));
    return node;
  }

  private void setModel(int size) {
    model =
        switch (kind) {
          case "tree" -> new DefaultTreeModel<>(node(2, size));
          case "set" -> new ListModelSet<>(new LinkedHashSet<>(names(size)), true);
          case "array" -> new ListModelArray<>(names(size).toArray(new String[0]));
          case "groups" ->
              new SimpleGroupsModel<>(new String[][] {names(size).toArray(new String[0]), {name()}}, names(2).toArray());
          default -> new ListModelList<>(names(size));
        };
    attach(model);
  }

  private void attach(Object model) {
    if (view instanceof Tree tree) tree.setModel((TreeModel<?>) model);
    else if (view instanceof Grid grid && model instanceof GroupsModel<?, ?, ?> groups) grid.setModel(groups);
    else if (view instanceof Listbox box && model instanceof GroupsModel<?, ?, ?> groups) box.setModel(groups);
    else if (view instanceof Grid grid) grid.setModel((ListModel<?>) model);
    else if (view instanceof Listbox box) box.setModel((ListModel<?>) model);
    else if (view instanceof Combobox box) box.setModel((ListModel<?>) model);
    else if (view instanceof Selectbox box) box.setModel((ListModel<?>) model);
    else if (view instanceof Radiogroup group) group.setModel((ListModel<?>) model);
    else ((Tabbox) view).setModel((ListModel<?>) model);
  }

  /** The data has `steps`, each a name and a number that chooses the item. */
  private void change(Event event) {
    for (var step : (List<?>) ((Map<?, ?>) event.getData()).get("steps")) {
      var name = (String) ((List<?>) step).get(0);
      var pick = (Integer) ((List<?>) step).get(1);
      switch (name) {
        case "setModel" -> setModel(1 + pick % 9);
        case "unsetModel" -> {
          attach(null);
          attach(model);
        }
        case "invalidate" -> view.invalidate();
        case "page" -> {
          if (isPaged()) mesh().setActivePage(pick % mesh().getPageCount());
        }
        case "pageSize" -> {
          if (isPaged()) mesh().setPageSize(2 + pick % 5);
        }
        case "sort" -> sort(pick % 2 == 0);
        case "select", "deselect", "clearSelection", "selectAll", "multiple" -> select(name, pick);
        default -> {
          if (model instanceof DefaultTreeModel<?>) changeTree(name, pick);
          else changeList(name, pick);
        }
      }
    }
    // After the events with which the component renders itself.
    Events.postEvent(Integer.MIN_VALUE, view, new Event("onReport", view));
  }

  @SuppressWarnings("unchecked")
  private void sort(boolean ascending) {
    Comparator<Object> order = Comparator.comparing(Models::textOf);
    ((Sortable<Object>) model).sort(ascending ? order : order.reversed(), ascending);
  }

  @SuppressWarnings("unchecked")
  private void select(String name, int pick) {
    var selectable = (Selectable<Object>) model;
    var items = items();
    if (name.equals("multiple")) selectable.setMultiple(!selectable.isMultiple());
    else if (name.equals("clearSelection")) selectable.clearSelection();
    else if (items.isEmpty()) return;
    else if (name.equals("select")) selectable.addToSelection(items.get(pick % items.size()));
    else if (name.equals("deselect")) selectable.removeFromSelection(items.get(pick % items.size()));
    else if (selectable.isMultiple()) selectable.setSelection(items);
  }

  @SuppressWarnings("unchecked")
  private void changeList(String name, int pick) {
    var size = items().size();
    if (model instanceof ListModelArray<?> array) {
      ((ListModelArray<String>) array).set(pick % size, name());
      return;
    }
    var items = (Collection<String>) model;
    switch (name) {
      case "add" -> items.add(name());
      case "addAll" -> items.addAll(names(3));
      case "insert" -> ((List<String>) items).add(pick % (size + 1), name());
      case "clear" -> items.clear();
      case "replace" -> {
        items.clear();
        items.addAll(names(1 + pick % 6));
      }
      default -> {
        if (size > 0) changeItem(name, pick % size);
      }
    }
  }

  @SuppressWarnings("unchecked")
  private void changeItem(String name, int index) {
    var item = (String) items().get(index);
    switch (name) {
      case "remove" -> ((Collection<String>) model).remove(item);
      case "removeRange" -> ((ListModelList<String>) model).removeRange(index, Math.min(index + 2, items().size()));
      case "retain" -> ((Collection<String>) model).retainAll(items().subList(0, index + 1));
      case "set" -> ((ListModelList<String>) model).set(index, name());
      case "notify" -> ((ListModelList<String>) model).notifyChange(item);
      default -> throw new IllegalArgumentException(name);
    }
  }

  @SuppressWarnings("unchecked")
  private void changeTree(String name, int pick) {
    var tree = (DefaultTreeModel<String>) model;
    var nodes = (List<TreeNode<String>>) (List<?>) items();
    var node = nodes.isEmpty() ? null : nodes.get(pick % nodes.size());
    var branch = node == null || node.isLeaf() ? tree.getRoot() : node;
    switch (name) {
      case "add" -> branch.add(node(1, pick % 3));
      case "insert" -> branch.insert(new DefaultTreeNode<>(name()), 0);
      case "clear" -> {
        while (branch.getChildCount() > 0) branch.remove(0);
      }
      case "remove" -> {
        if (node != null) node.getParent().remove(node);
      }
      case "set" -> {
        if (node != null) node.setData(name());
      }
      case "open" -> nodes.stream().filter(each -> !each.isLeaf() && !tree.isObjectOpened(each)).skip(pick % 2).limit(2).toList().forEach(tree::addOpenObject);
      case "close" -> nodes.stream().filter(tree::isObjectOpened).skip(pick % 2).findFirst().ifPresent(tree::removeOpenObject);
      case "closeAll" -> tree.clearOpen();
      default -> throw new IllegalArgumentException(name);
    }
  }

  /** The items in their order. Of a tree, those whose ancestors are all open. */
  private List<Object> items() {
    var items = new ArrayList<Object>();
    if (model instanceof DefaultTreeModel<?> tree) addOpen(tree.getRoot(), items);
    else if (model instanceof ListModel<?> list) {
      for (var index = 0; index < list.getSize(); index++) items.add(list.getElementAt(index));
    }
    return items;
  }

  private void addOpen(TreeNode<?> parent, List<Object> items) {
    for (var node : parent.getChildren()) {
      items.add(node);
      if (!node.isLeaf() && ((DefaultTreeModel<?>) model).isObjectOpened(node)) addOpen(node, items);
    }
  }

  private MeshElement mesh() {
    return (MeshElement) view;
  }

  private boolean isPaged() {
    return view.getMold().equals("paging");
  }

  private static String textOf(Object item) {
    return String.valueOf(item instanceof TreeNode<?> node ? node.getData() : item);
  }

  private void report() {
    var shown = items();
    if (isPaged()) {
      var size = mesh().getPageSize();
      shown = shown.stream().skip((long) mesh().getActivePage() * size).limit(size).toList();
    }
    var selected = shown.stream().filter(((Selectable<?>) model)::isSelected);
    var state = new HashMap<String, Object>();
    state.put("shown", shown.stream().map(Models::textOf).toList());
    if (view instanceof Combobox box) state.put("text", box.getText());
    else state.put("selected", selected.map(Models::textOf).toList());
    ((Label) view.getFellow("report")).setValue(JSONValue.toJSONString(state));
  }
}
