package dev.cutfloor.floor;

import java.util.Arrays;
import java.util.Locale;

/** The shape that a material comes in, which picks its planner and its machines. */
public enum Form {
    JUMBO("jumbos"),
    COIL("sections"),
    BAR("bars"),
    SHEET("sheets");

    private final String kind;

    Form(String kind) {
        this.kind = kind;
    }

    public static Form ofKind(String kind) {
        return Arrays.stream(values())
                .filter(form -> form.kind.equals(kind))
                .findFirst()
                .orElseThrow();
    }

    public boolean hasWidth() {
        return this == COIL || this == SHEET;
    }

    /** The kind of problem, and of machine, that cuts it. */
    public String kind() {
        return kind;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
