package reference;

import java.util.Map;
import org.zkoss.bind.annotation.*;
import org.zkoss.zk.ui.event.UploadEvent;

/** A view model that scripts reach through the client's Binder. */
@ToServerCommand({"add", "echo", "announce", "attach"})
@ToClientCommand({"echo", "totalChanged"})
@NotifyCommand(value = "totalChanged", onChange = "_vm_.total")
public class CommandsViewModel {
  private int total;

  public int getTotal() {
    return total;
  }

  @Command
  @NotifyChange("total")
  public void add(@BindingParam("amount") int amount) {
    total += amount;
    Journal.write("total " + total);
  }

  @Command
  public void echo(@BindingParam("text") String text, @BindingParam("more") Map<String, Object> more) {
    Journal.write("echo " + text + " " + more);
  }

  @Command
  public void unlisted() {
    Journal.write("unlisted");
  }

  @Command
  public void attach(@ContextParam(ContextType.TRIGGER_EVENT) UploadEvent event) {
    Journal.write("attach " + Journal.show(event.getMedia()));
  }

  @GlobalCommand
  public void announce(@BindingParam("news") String news) {
    Journal.write("announce " + news);
  }
}
