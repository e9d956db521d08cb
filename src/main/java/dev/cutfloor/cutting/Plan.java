package dev.cutfloor.cutting;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A checked plan for a problem of any kind. */
public interface Plan {

    /** The kind of its problem. */
    String kind();

    /** The method that was asked for. */
    String method();

    Status status();

    double objective();

    /** A value that no valid plan beats, or null when none was proven. */
    @Nullable
    Double bound();

    /** Wall time from the problem to the checked plan. */
    double seconds();

    /** The required pieces that the plan does not cut. */
    List<Shortfall> shortfall();
}
