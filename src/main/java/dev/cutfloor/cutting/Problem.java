package dev.cutfloor.cutting;

import java.util.List;

/** A cutting problem of any kind. Its values are checked when it is made. */
public interface Problem {

    /** {@code jumbos}, {@code sections}, {@code bars} or {@code sheets}. */
    String kind();

    /** The name of the one unit that all its lengths are in. */
    String unit();

    /** The machines that may cut; never empty. */
    List<Machine> machines();

    /**
     * The best plan found within the time limit, already passed by the kind's checker.
     *
     * @throws InvalidProblemException if the kind has no such method, or if not even a short plan can keep the rules
     */
    Plan solve(SolveOptions options);

    /**
     * Checks a plan of this kind from elsewhere against the rules. Its bound is taken on trust.
     *
     * @throws IllegalStateException with the first rule that the plan breaks
     */
    void check(Plan plan);
}
