package dev.cutfloor.benchmark;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.cutfloor.cutting.Plan;
import dev.cutfloor.cutting.SolveOptions;
import dev.cutfloor.cutting.Status;
import dev.cutfloor.cutting.bars.Bar;
import dev.cutfloor.cutting.bars.BarPiece;
import dev.cutfloor.cutting.bars.BarProblem;
import dev.cutfloor.cutting.lp.Solvers;
import dev.cutfloor.files.Document;
import dev.cutfloor.files.Problems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;

/**
 * The baseline for bars: Valério de Carvalho's arc-flow model, with the longer pieces first on every path. Arguments: a
 * MIP solver of OR-Tools (SCIP, CBC, HIGHS or SAT), the seconds for each problem, and problem files of one stock length.
 */
final class ArcFlow {
    private ArcFlow() {}

    public static void main(String[] arguments) {
        Solvers.load();
        Duration limit = Duration.ofSeconds(Long.parseLong(arguments[1]));
        int[] proven = new int[2];
        double[] seconds = new double[2];

        for (String file : Arrays.asList(arguments).subList(2, arguments.length)) {
            BarProblem problem = (BarProblem) Document.of(Path.of(file)).read(Problems::read);
            Plan plan = problem.solve(SolveOptions.defaults().withTimeLimit(limit));
            long start = System.nanoTime();
            MPSolver solver = model(problem, arguments[0]);
            solver.setTimeLimit(limit.toMillis());
            proven[1] += proves(solver) ? 1 : 0;
            proven[0] += plan.status() == Status.OPTIMAL ? 1 : 0;

            seconds[0] += plan.seconds();
            seconds[1] += Figures.secondsSince(start);
            solver.delete();
        }
        int files = arguments.length - 2;
        Figures.say(
                "%d problems: auto proved %d in %.2f s each; arc flow in %s proved %d in %.2f s each",
                files, proven[0], seconds[0] / files, arguments[0], proven[1], seconds[1] / files);
    }

    private static boolean proves(MPSolver solver) {
        try {
            return solver.solve() == MPSolver.ResultStatus.OPTIMAL;
        } catch (IllegalArgumentException outOfTime) {
            // HiGHS then gives a status that the Java wrapper does not know.
            return false;
        }
    }

    private static MPSolver model(BarProblem problem, String name) {
        MPSolver solver = MPSolver.createSolver(name);
        solver.suppressOutput();
        Bar bar = problem.stock().get(0);
        long end = bar.length().longValueExact();
        TreeMap<Long, MPConstraint> balance = new TreeMap<>(Map.of(0L, solver.makeConstraint(-MPSolver.infinity(), 0)));
        double bars = problem.pieces().stream().mapToLong(BarPiece::quantity).sum();
        MPVariable used = solver.makeIntVar(0, bars, "");
        balance.get(0L).setCoefficient(used, -1);
        solver.objective().setCoefficient(used, bar.cost().doubleValue());
        for (BarPiece piece : problem.pieces().stream()
                .sorted(Comparator.comparing(BarPiece::length).reversed())
                .toList()) {
            long length = piece.length().longValueExact();
            MPConstraint demand = solver.makeConstraint((double) piece.quantity(), MPSolver.infinity());
            Set<Long> tails = new TreeSet<>();
            balance.keySet()
                    .forEach(from -> LongStream.range(0, Math.min(piece.quantity(), (end - from) / length))
                            .forEach(copy -> tails.add(from + copy * length)));
            for (long tail : tails) {
                MPVariable arc = solver.makeIntVar(0, (double) piece.quantity(), "");
                demand.setCoefficient(arc, 1);
                // No more may leave a position than reaches it. The rest is waste.
                balance.get(tail).setCoefficient(arc, 1);
                balance.computeIfAbsent(tail + length, head -> solver.makeConstraint(-MPSolver.infinity(), 0))
                        .setCoefficient(arc, -1);
            }
        }
        return solver;
    }
}
