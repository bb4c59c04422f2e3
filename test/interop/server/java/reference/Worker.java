package reference;

import java.util.concurrent.CompletableFuture;
import org.zkoss.zk.ui.Executions;
import org.zkoss.zk.ui.event.Event;
import org.zkoss.zul.Label;

/** Reports from another thread, which only server push can bring to the page. */
public class Worker {
  public static void start(Label status) {
    var desktop = status.getDesktop();
    desktop.enableServerPush(true);
    CompletableFuture.runAsync(
        () ->
            Executions.schedule(
                desktop,
                event -> {
                  status.setValue("finished");
                  Journal.write("finished");
                  desktop.enableServerPush(false);
                },
                new Event("onFinish")),
        CompletableFuture.delayedExecutor(300, java.util.concurrent.TimeUnit.MILLISECONDS));
  }
}
