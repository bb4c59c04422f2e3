package reference;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.io.OutputStream;
import java.util.EnumSet;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.servlet.DefaultServlet;
import org.eclipse.jetty.servlet.FilterHolder;
import org.eclipse.jetty.servlet.ServletContextHandler;
import org.eclipse.jetty.servlet.ServletHolder;
import org.eclipse.jetty.util.resource.ResourceCollection;
import org.zkoss.zk.au.http.DHtmlUpdateServlet;
import org.zkoss.zk.ui.http.DHtmlLayoutServlet;
import org.zkoss.zk.ui.http.HttpSessionListener;

/** Takes the dist folder and a port. Serves on loopback until standard input ends. */
public class Main {
  private static final String POLICY = "default-src 'self'; require-trusted-types-for 'script'";

  public static void main(String[] args) throws Exception {
    var context = new ServletContextHandler(ServletContextHandler.SESSIONS);
    context.setBaseResource(new ResourceCollection(new String[] {"web", "target/pages"}));
    context.setAttribute(ServletContext.TEMPDIR, new File("target"));
    context.addEventListener(new HttpSessionListener());

    var pages = context.addServlet(DHtmlLayoutServlet.class, "*.zul");
    pages.setInitParameter("update-uri", "/zkau");
    pages.setInitParameter("compress", "false");
    pages.setInitOrder(1);
    context.addServlet(pages, "*.zhtml");
    context.addServlet(DHtmlUpdateServlet.class, "/zkau/*");
    context.addServlet(StateServlet.class, "/state");
    context.addServlet(DefaultServlet.class, "/");

    var dist = new ServletHolder(new DefaultServlet());
    dist.setInitParameter("resourceBase", args[0]);
    dist.setInitParameter("pathInfoOnly", "true");
    context.addServlet(dist, "/dist/*");

    Filter strict =
        (request, response, chain) -> {
          ((HttpServletResponse) response).setHeader("Content-Security-Policy", POLICY);
          chain.doFilter(request, response);
        };
    context.addFilter(new FilterHolder(strict), "/host/strict.html", EnumSet.of(DispatcherType.REQUEST));

    var server = new Server();
    var connector = new ServerConnector(server, 1, 1);
    connector.setHost("127.0.0.1");
    connector.setPort(Integer.parseInt(args[1]));
    server.addConnector(connector);
    server.setHandler(context);
    server.start();
    System.out.println("listening on http://127.0.0.1:" + connector.getLocalPort());

    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }
}
