package dev.cutfloor.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutfloor.transport.mqtt.StatusFeed;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpRouter;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;

/** The HTTP server under the routes, with what Camel cannot do: the guard before them, and server-sent events. */
public final class WebServer {
    private static final long LARGEST_BODY = 32L << 20;
    private static final long HEARTBEAT_MILLIS = 15_000;
    private static final Pattern LOCAL = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d+)?");

    private WebServer() {}

    /** Listens on 127.0.0.1 until the context stops. */
    public static void start(CamelContext camel, int port, StatusFeed feed) throws Exception {
        VertxPlatformHttpServerConfiguration configuration = new VertxPlatformHttpServerConfiguration();
        configuration.setBindHost("127.0.0.1");
        configuration.setBindPort(port);
        configuration.setMaxBodySize(LARGEST_BODY);
        configuration.getBodyHandler().setHandleFileUploads(false);
        VertxPlatformHttpServer server = new VertxPlatformHttpServer(configuration);
        server.setCamelContext(camel);
        server.start();
        camel.addService(server);
        Router router = VertxPlatformHttpRouter.lookup(camel, VertxPlatformHttpRouter.getRouterNameFromPort(port));
        router.route().order(Integer.MIN_VALUE).handler(request -> {
            if (camel.isStarted()) {
                guard(request);
            } else {
                refuse(request, Reply.error(503, "the service is starting or stopping"));
            }
        });
        router.get("/api/status").handler(request -> stream(request, feed));
        router.get("/")
                .handler(request -> request.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, "text/html; charset=utf-8")
                        .end(page()));
        router.route()
                .failureHandler(request -> refuse(
                        request,
                        request.statusCode() == 413
                                ? Reply.error(
                                        413,
                                        "the body is larger than " + (LARGEST_BODY >> 20) + " MB; send it in parts")
                                : Reply.error(
                                        request.statusCode() < 400 ? 500 : request.statusCode(),
                                        "the request cannot be served")));
    }

    /** Keeps other sites' pages in an operator's browser out, by their Origin or, after DNS rebinding, their Host. */
    private static void guard(RoutingContext context) {
        HttpServerRequest request = context.request();
        String host = String.valueOf(request.authority());
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (!LOCAL.matcher(host).matches() || (origin != null && !origin.equalsIgnoreCase("http://" + host))) {
            refuse(
                    context,
                    Reply.error(403, "only requests to 127.0.0.1 or localhost, and from no other site, are served"));
            return;
        }
        // Every body is JSON, but curl calls it a form, which Vert.x would take apart.
        request.headers().set(HttpHeaders.CONTENT_TYPE, "application/json");
        context.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        context.next();
    }

    private static void refuse(RoutingContext context, Reply reply) {
        if (!context.response().headWritten()) {
            context.response()
                    .setStatusCode(reply.status())
                    .putHeader(HttpHeaders.CONTENT_TYPE, reply.contentType())
                    .end(reply.body());
        }
    }

    private static void stream(RoutingContext context, StatusFeed feed) {
        HttpServerResponse response =
                context.response().setChunked(true).putHeader(HttpHeaders.CONTENT_TYPE, "text/event-stream");
        response.write("retry: 2000\n\n");
        Runnable stop =
                feed.listen(update -> write(response, "event: " + update.name() + "\ndata: " + update.json() + "\n\n"));
        long heartbeat = context.vertx().setPeriodic(HEARTBEAT_MILLIS, timer -> write(response, ":\n\n"));
        response.closeHandler(closed -> {
            stop.run();
            context.vertx().cancelTimer(heartbeat);
        });
    }

    /** A reader that falls behind is dropped. It gets the whole state when it connects again. */
    private static void write(HttpServerResponse response, String text) {
        if (response.closed()) {
            return;
        }
        if (response.setWriteQueueMaxSize(4 << 20).writeQueueFull()) {
            response.reset();
        } else {
            response.write(text);
        }
    }

    private static String page() {
        try (InputStream page = WebServer.class.getResourceAsStream("index.html")) {
            return new String(page.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
