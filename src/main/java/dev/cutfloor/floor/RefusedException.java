package dev.cutfloor.floor;

/** An operator's request that cannot be carried out as things stand. */
public final class RefusedException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final boolean unknown;

    private RefusedException(String message, boolean unknown) {
        super(message);
        this.unknown = unknown;
    }

    public static RefusedException because(String reason) {
        return new RefusedException(reason, false);
    }

    public static RefusedException noSuch(String what, String id) {
        return new RefusedException("there is no " + what + " \"" + id + "\"", true);
    }

    /** Whether the request named something that does not exist. */
    public boolean isUnknown() {
        return unknown;
    }
}
