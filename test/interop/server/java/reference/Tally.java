package reference;

import java.io.IOException;
import org.zkoss.zk.ui.sys.ContentRenderer;
import org.zkoss.zul.impl.XulElement;

/** An application's own component, whose widget is in the package `acme`. */
public class Tally extends XulElement {
  private int count;

  public int getCount() {
    return count;
  }

  public void setCount(int count) {
    this.count = count;
    smartUpdate("count", count);
  }

  @Override
  protected void renderProperties(ContentRenderer renderer) throws IOException {
    super.renderProperties(renderer);
    renderer.render("count", count);
    renderer.render("_unit", "cups");
    renderer.render("model", "plain");
  }
}
