package reference;

import java.util.List;
import org.zkoss.bind.annotation.Command;
import org.zkoss.zul.DefaultTreeModel;
import org.zkoss.zul.DefaultTreeNode;
import org.zkoss.zul.TreeNode;

public class FoldersViewModel {
  private final DefaultTreeModel<String> folders =
      new DefaultTreeModel<>(
          folder("", folder("src", folder("core", file("errors.ts")), file("index.ts")), folder("docs", file("guide.md")), file("README.md")));
  private TreeNode<String> selected;

  @SafeVarargs
  private static TreeNode<String> folder(String name, TreeNode<String>... children) {
    return new DefaultTreeNode<>(name, List.of(children));
  }

  private static TreeNode<String> file(String name) {
    return new DefaultTreeNode<>(name);
  }

  public DefaultTreeModel<String> getFolders() {
    return folders;
  }

  public TreeNode<String> getSelected() {
    return selected;
  }

  public void setSelected(TreeNode<String> node) {
    Journal.write("selected " + (node == null ? null : node.getData()));
    selected = node;
  }

  @Command
  public void addSibling() {
    selected.getParent().add(file("new.txt"));
  }

  @Command
  public void remove() {
    selected.getParent().remove(selected);
  }
}
