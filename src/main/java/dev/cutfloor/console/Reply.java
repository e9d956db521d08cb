package dev.cutfloor.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutfloor.files.InputException;
import dev.cutfloor.files.Json;
import dev.cutfloor.floor.RefusedException;
import dev.cutfloor.transport.Failures;
import dev.cutfloor.transport.UnavailableException;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An HTTP answer. */
record Reply(int status, String contentType, String body) {
    private static final Logger LOG = LoggerFactory.getLogger(Reply.class);

    static Reply json(int status, String json) {
        return new Reply(status, "application/json", json + "\n");
    }

    static Reply of(int status, Object value) {
        return json(status, Json.write(value));
    }

    static Reply error(int status, @Nullable String cause) {
        return of(status, Map.of("error", String.valueOf(cause)));
    }

    /** Answers the request with what the work gives, or with the status and cause of its failure. */
    static void to(Exchange exchange, Supplier<Reply> work) {
        Reply reply = attempt(work);
        Message message = exchange.getMessage();
        // Camel would send the request's headers back.
        message.removeHeaders("*");
        message.setHeader(Exchange.HTTP_RESPONSE_CODE, reply.status);
        message.setHeader(Exchange.CONTENT_TYPE, reply.contentType);
        message.setBody(reply.body.getBytes(UTF_8));
    }

    private static Reply attempt(Supplier<Reply> work) {
        try {
            return work.get();
        } catch (InputException fault) {
            return error(400, fault.getMessage());
        } catch (RefusedException fault) {
            return error(fault.isUnknown() ? 404 : 409, fault.getMessage());
        } catch (UnavailableException failure) {
            return error(503, failure.getMessage());
        } catch (JdbiException failure) {
            return error(503, "the database failed: " + Failures.cause(failure));
        } catch (RuntimeException failure) {
            LOG.error("a request failed", failure);
            return error(500, Failures.cause(failure));
        }
    }
}
