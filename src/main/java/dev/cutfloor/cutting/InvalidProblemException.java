package dev.cutfloor.cutting;

/** A value that a problem cannot have. */
public final class InvalidProblemException extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    private final String field;
    private final String reason;

    public InvalidProblemException(String field, String reason) {
        super(field.isEmpty() ? reason : field + ": " + reason);
        this.field = field;
        this.reason = reason;
    }

    /** The path from the refused object to the value, such as {@code materials[0].jumbos}; empty for the whole. */
    public String field() {
        return field;
    }

    public String reason() {
        return reason;
    }
}
