package dev.cutfloor.cutting.sheets;

/** One way in which an item may lie. Its sides include a kerf, and are in the model's units. */
record Shape(int item, boolean rotated, long length, long width) {
    double area() {
        return (double) length * (double) width;
    }
}
