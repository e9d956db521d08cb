package dev.cutfloor.cutting.sheets;

import java.util.List;

/** A shape with the position of its low corner. A list of them is a layout. */
record Placed(Shape shape, long x, long y) {
    long right() {
        return x + shape.length();
    }

    long top() {
        return y + shape.width();
    }

    static long[] counts(List<Placed> layout, int items) {
        long[] counts = new long[items];
        layout.forEach(placed -> counts[placed.shape.item()]++);
        return counts;
    }
}
