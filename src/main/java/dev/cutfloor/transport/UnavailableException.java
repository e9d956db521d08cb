package dev.cutfloor.transport;

/** A server that the service needs does not answer. The same request may work later. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String message) {
        super(message);
    }

    public UnavailableException(String what, Throwable cause) {
        super(what + ": " + Failures.cause(cause), cause);
    }
}
