package reference;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.zkoss.zk.ui.Desktop;
import org.zkoss.zk.ui.util.DesktopCleanup;
import org.zkoss.zk.ui.util.DesktopInit;

/** The desktops that are alive, by id. */
public class Desktops implements DesktopInit, DesktopCleanup {
  static final Map<String, Desktop> ALIVE = new ConcurrentHashMap<>();

  @Override
  public void init(Desktop desktop, Object request) {
    ALIVE.put(desktop.getId(), desktop);
  }

  @Override
  public void cleanup(Desktop desktop) {
    ALIVE.remove(desktop.getId());
  }
}
