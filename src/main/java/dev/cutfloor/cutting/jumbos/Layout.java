package dev.cutfloor.cutting.jumbos;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The number of pieces of each product on one jumbo. It never changes. */
final class Layout {

    final long pieces;
    private final long[] quantity;

    /** Keeps the array, which the caller must leave alone. */
    Layout(long[] quantity) {
        this.quantity = quantity;
        long sum = 0;
        for (long each : quantity) {
            sum += each;
        }
        pieces = sum;
    }

    static Layout empty(int products) {
        return new Layout(new long[products]);
    }

    long of(int product) {
        return quantity[product];
    }

    Layout plus(int product, long change) {
        long[] changed = quantity.clone();
        changed[product] += change;
        return new Layout(changed);
    }

    Layout plus(Layout other) {
        long[] sum = quantity.clone();
        Arrays.setAll(sum, product -> quantity[product] + other.quantity[product]);
        return new Layout(sum);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Layout that && Arrays.equals(quantity, that.quantity);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(quantity);
    }
}
