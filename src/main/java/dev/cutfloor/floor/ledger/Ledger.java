package dev.cutfloor.floor.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.cutfloor.floor.Books;
import dev.cutfloor.floor.DeadLetter;
import dev.cutfloor.floor.planning.Trigger;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;

/** Enters events in the books. A repeat changes nothing, and an event's time decides its place. */
public final class Ledger {

    /** An event, and when the broker took it. */
    public record Arrival(Event event, Instant publishedAt) {}

    private final Books books;
    private final Clock clock;

    /** The clock's zone is the plant's. */
    public Ledger(Books books, Clock clock) {
        this.books = books;
        this.clock = clock;
    }

    /** Enters a batch in one transaction, together with the messages that were refused among it. */
    public void enter(List<Arrival> arrivals, List<DeadLetter> refused) {
        books.write(open -> {
            arrivals.forEach(arrival -> enter(open, arrival));
            refused.forEach(open.outbox()::refuse);
        });
    }

    /** How many of these events would change nothing, because they are entered already. */
    public long repeats(List<Event> events) {
        return books.read(open -> events.stream().filter(open.ledger()::has).count());
    }

    private void enter(Books.Open open, Arrival arrival) {
        LedgerBook book = open.ledger();
        Instant time = requireNonNullElse(arrival.event().time(), arrival.publishedAt());
        if (!book.add(arrival.event(), time)) {
            return;
        }
        // A count from a clock that runs ahead cannot hold pieces that are not yet cut; they would be cut again.
        Instant coversCutsUntil = Collections.min(List.of(time, clock.instant()));
        Fact fact = arrival.event().fact();
        if (fact instanceof Fact.DailyDemand demand) {
            book.putDemand(demand, requireNonNullElse(demand.from(), LocalDate.ofInstant(time, clock.getZone())), time);
        } else if (fact instanceof Fact.Order order) {
            book.putOrder(order, time);
        } else if (fact instanceof Fact.Cancellation cancellation) {
            book.putCancellation(cancellation, time);
        } else if (fact instanceof Fact.Count count) {
            book.putCount(count, time, coversCutsUntil);
        } else if (fact instanceof Fact.Move move) {
            book.addMove(move, time);
        } else if (fact instanceof Fact.RawStock stock) {
            book.putRawStock(stock, time, coversCutsUntil);
        } else if (fact instanceof Fact.PlanRequest) {
            open.plans().request(Trigger.REQUEST);
        }
    }
}
