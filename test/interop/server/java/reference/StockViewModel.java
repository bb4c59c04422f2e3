package reference;

import org.zkoss.bind.annotation.*;
import org.zkoss.zul.ListModelList;

public class StockViewModel {
  private final ListModelList<Product> products = new ListModelList<>();
  private int count;
  private Product selected;

  @Init
  public void init(@BindingParam("count") int count) {
    this.count = count;
    products.addAll(Product.parts(count));
  }

  public ListModelList<Product> getProducts() {
    return products;
  }

  public Product getSelected() {
    return selected;
  }

  public void setSelected(Product product) {
    Journal.write("selected " + product);
    selected = product;
  }

  @Command
  @NotifyChange("selected")
  public void add() {
    selected = new Product("New part", 0);
    products.add(0, selected);
  }

  @Command
  @NotifyChange("selected")
  public void remove() {
    products.remove(selected);
    selected = null;
  }

  @Command
  public void filter(@BindingParam("text") String text) {
    products.clear();
    products.addAll(Product.parts(count).stream().filter(part -> part.getName().contains(text)).toList());
  }
}
