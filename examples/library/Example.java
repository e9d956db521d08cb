import static java.math.BigDecimal.valueOf;

import dev.cutfloor.cutting.Machine;
import dev.cutfloor.cutting.SolveOptions;
import dev.cutfloor.cutting.bars.Bar;
import dev.cutfloor.cutting.bars.BarPiece;
import dev.cutfloor.cutting.bars.BarProblem;
import java.util.List;

final class Example {
    public static void main(String[] arguments) {
        var stock = List.of(new Bar("6m", valueOf(6000), valueOf(41.5), null));
        var pieces = List.of(new BarPiece("post", valueOf(3100), 9), new BarPiece("rail", valueOf(1600), 20));
        var plan = BarProblem.of(Machine.unlimited("saw"), stock, pieces).solve(SolveOptions.defaults());
        System.out.println(plan.status() + ": " + plan.objective());
        plan.patterns().forEach(pattern -> System.out.println(pattern.count() + " x " + pattern.pieces()));
    }
}
