package dev.cutfloor.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.cutfloor.floor.Books;
import dev.cutfloor.floor.Outbox;
import dev.cutfloor.floor.dispatch.DispatchBook;
import dev.cutfloor.floor.ledger.LedgerBook;
import dev.cutfloor.floor.planning.PlanBook;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.flywaydb.core.Flyway;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** The books in a database, brought up to date when it is opened. */
public final class Database implements Books, AutoCloseable {

    private static final long CONNECT_MILLIS = 3000;
    private static final int CONNECTIONS = 3;

    private final HikariDataSource pool;
    private final Jdbi jdbi;
    private final boolean needsCheckpoint;
    private final ReentrantLock turn = new ReentrantLock(true);

    private Database(String url) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);
        config.setPoolName("books");
        config.setMaximumPoolSize(CONNECTIONS);
        config.setConnectionTimeout(CONNECT_MILLIS);
        config.setValidationTimeout(CONNECT_MILLIS / 2);
        pool = new HikariDataSource(config);
        jdbi = Jdbi.create(pool);
        needsCheckpoint = url.startsWith("jdbc:h2:") && !url.startsWith("jdbc:h2:mem:");
    }

    /**
     * The URL of the H2 file in a data folder. H2's own defaults lose commits when the process is killed, close the
     * file before the service has stopped, and damage it when a thread is interrupted.
     */
    public static String fileUrl(Path folder) {
        return "jdbc:h2:retry:" + folder.toAbsolutePath().resolve("ledger") + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE";
    }

    public static Database open(String url) {
        Database database = new Database(url);
        try {
            // A database from a later version is refused, not half understood.
            Flyway.configure()
                    .dataSource(database.pool)
                    .ignoreMigrationPatterns(new String[0])
                    .load()
                    .migrate();
            database.transact(handle -> handle.execute(
                    "INSERT INTO plant (id) SELECT CAST(? AS VARCHAR) WHERE NOT EXISTS (SELECT 1 FROM plant)",
                    UUID.randomUUID().toString()));
            return database;
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }

    /** A name that no other ledger has. */
    public String identity() {
        return query(handle ->
                handle.select("SELECT id FROM plant").mapTo(String.class).one());
    }

    /** Throws if the database does not answer. It does not wait its turn. */
    public void ping() {
        jdbi.useHandle(handle ->
                handle.select("SELECT id FROM plant").mapTo(String.class).one());
    }

    @Override
    public <T> T read(Function<Open, T> query) {
        return query(handle -> query.apply(tables(handle)));
    }

    @Override
    public void write(Consumer<Open> changes) {
        transact(handle -> changes.accept(tables(handle)));
    }

    <T> T query(Function<Handle, T> query) {
        turn.lock();
        try {
            return jdbi.withHandle(query::apply);
        } finally {
            turn.unlock();
        }
    }

    void transact(Consumer<Handle> changes) {
        query(handle -> {
            handle.useTransaction(changes::accept);
            // An H2 commit reaches the operating system, and only this makes it reach the disk.
            return needsCheckpoint ? handle.execute("CHECKPOINT SYNC") : 0;
        });
    }

    @Override
    public void close() {
        turn.lock();
        try {
            pool.close();
        } finally {
            turn.unlock();
        }
    }

    private static Open tables(Handle handle) {
        return new Tables(new SqlLedger(handle), new SqlPlans(handle), new SqlDispatch(handle), new SqlOutbox(handle));
    }

    private record Tables(LedgerBook ledger, PlanBook plans, DispatchBook dispatch, Outbox outbox) implements Open {}
}
