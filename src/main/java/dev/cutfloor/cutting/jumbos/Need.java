package dev.cutfloor.cutting.jumbos;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** How many pieces of a product to cut, and how long those beyond the least will wait (sections 4.1 and 4.4). */
final class Need {

    /** A stretch of pieces that are all used on one day. It ends when {@code upTo} pieces are made. */
    record Day(long upTo, double daysWaited, double pieceDaysBefore) {}

    final long least;
    final long most;
    private final List<Day> days;

    private Need(long least, long most, List<Day> days) {
        this.least = least;
        this.most = most;
        this.days = days;
    }

    static Need of(Product product, JumboProblem problem) {
        if (product instanceof Product.OneOff oneOff) {
            long wanted = Math.max(0, oneOff.quantity() - oneOff.stock());
            return new Need(wanted, wanted, List.of());
        }
        Product.Daily daily = (Product.Daily) product;
        BigDecimal use = daily.dailyUse();
        BigDecimal minCover =
                daily.startsInDays() > 0 ? BigDecimal.ZERO : requireNonNullElse(daily.minCover(), problem.minCover());
        long safety = minCover.multiply(use).setScale(0, RoundingMode.CEILING).longValueExact();
        long ceiling = usedIn(requireNonNullElse(daily.maxCover(), problem.maxCover()), use);
        long least = Math.max(0, safety - daily.stock());
        long most = Math.max(least, ceiling - daily.stock());
        long surplus = Math.max(0, daily.stock() - safety);

        List<Day> days = new ArrayList<>();
        double pieceDays = 0;
        for (long made = least; made < most; ) {
            BigDecimal day = BigDecimal.valueOf(surplus + made - least + 1).divide(use, 0, RoundingMode.CEILING);
            long upTo = Math.min(most, least + usedIn(day, use) - surplus);
            double waited = (double) daily.startsInDays() + day.doubleValue();
            days.add(new Day(upTo, waited, pieceDays));
            pieceDays += waited * (double) (upTo - made);
            made = upTo;
        }
        return new Need(least, most, days);
    }

    private static long usedIn(BigDecimal days, BigDecimal dailyUse) {
        return days.multiply(dailyUse).setScale(0, RoundingMode.FLOOR).longValueExact();
    }

    /** The day of the next piece, when at least {@code least} and fewer than {@code most} are made. */
    Day dayAfter(long made) {
        return days.get(indexAfter(made));
    }

    /** The days that the pieces beyond the least wait, in all. */
    double pieceDays(long made) {
        if (made <= least) {
            return 0;
        }
        int index = indexAfter(made - 1);
        long from = index == 0 ? least : days.get(index - 1).upTo();
        return days.get(index).pieceDaysBefore() + days.get(index).daysWaited() * (double) (made - from);
    }

    private int indexAfter(long made) {
        int low = 0;
        int high = days.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (days.get(middle).upTo() > made) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
