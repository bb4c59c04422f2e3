package reference;

import java.util.List;
import java.util.stream.IntStream;

public class Product {
  private String name;
  private final int stock;

  Product(String name, int stock) {
    this.name = name;
    this.stock = stock;
  }

  /** Parts with ascending names, and stocks in another order. */
  public static List<Product> parts(int count) {
    return IntStream.range(0, count).mapToObj(n -> new Product("Part %04d".formatted(n), n * 37 % 101)).toList();
  }

  public String getName() {
    return name;
  }

  public void setName(String name) {
    this.name = name;
  }

  public int getStock() {
    return stock;
  }

  @Override
  public String toString() {
    return name;
  }
}
