package dev.cutfloor.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.cutfloor.files.Document;
import dev.cutfloor.files.EventFormat;
import dev.cutfloor.files.StockFormat;
import dev.cutfloor.floor.Books;
import dev.cutfloor.floor.RefusedException;
import dev.cutfloor.floor.dispatch.Dispatcher;
import dev.cutfloor.floor.ledger.Event;
import dev.cutfloor.floor.ledger.Ledger;
import dev.cutfloor.floor.planning.Planning;
import dev.cutfloor.transport.kafka.EventPublisher;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.component.platform.http.vertx.HttpMessage;

/** The routes under {@code /api}. */
public final class Api {
    private final Books books;
    private final Ledger ledger;
    private final EventPublisher publisher;
    private final Planning planning;
    private final Dispatcher dispatcher;

    public Api(Books books, Ledger ledger, EventPublisher publisher, Planning planning, Dispatcher dispatcher) {
        this.books = books;
        this.ledger = ledger;
        this.publisher = publisher;
        this.planning = planning;
        this.dispatcher = dispatcher;
    }

    public void postEvents(Exchange exchange) {
        Reply.to(exchange, () -> {
            List<Event> events = EventFormat.readAll(body(exchange));
            long repeats = ledger.repeats(events);
            publisher.publish(events);
            return Reply.of(202, Map.of("accepted", events.size(), "repeats", repeats));
        });
    }

    public void postPlan(Exchange exchange) {
        Reply.to(exchange, () -> plan(planning.planNow().id()));
    }

    public void getPlan(Exchange exchange) {
        Reply.to(exchange, () -> plan(planId(exchange)));
    }

    public void approvePlan(Exchange exchange) {
        Reply.to(exchange, () -> {
            String id = planId(exchange);
            planning.approve(id);
            return plan(id);
        });
    }

    public void cancelProgramme(Exchange exchange) {
        Reply.to(exchange, () -> Reply.of(200, dispatcher.cancel(id(exchange))));
    }

    public void settleMachine(Exchange exchange) {
        Reply.to(exchange, () -> {
            Document body = body(exchange);
            Optional<Long> completed = body.isEmpty()
                    ? Optional.empty()
                    : body.read(fields ->
                            Optional.ofNullable(fields.only("completed").optionalWhole("completed")));
            dispatcher.settle(id(exchange), completed.orElse(null));
            return Reply.of(200, Map.of("machine", id(exchange)));
        });
    }

    public void getStock(Exchange exchange) {
        Reply.to(exchange, () -> Reply.of(200, books.read(open -> StockFormat.write(open.ledger()))));
    }

    private Reply plan(String id) {
        return Reply.json(
                200,
                books.read(open -> open.plans().document(id)).orElseThrow(() -> RefusedException.noSuch("plan", id)));
    }

    private String planId(Exchange exchange) {
        String id = id(exchange);
        return id.equals("latest")
                ? books.read(open -> open.plans().latest())
                        .orElseThrow(() -> RefusedException.noSuch("plan", id))
                        .id()
                : id;
    }

    /** From the path itself: Camel mixes its parameters with the query's and with headers. */
    private static String id(Exchange exchange) {
        String path = exchange.getMessage(HttpMessage.class).getRequest().path();
        return URLDecoder.decode(path.split("/+", -1)[3].replace("+", "%2B"), UTF_8);
    }

    private static Document body(Exchange exchange) {
        return Document.json(
                "the request", requireNonNullElse(exchange.getMessage().getBody(byte[].class), new byte[0]));
    }
}
