package dev.cutfloor.cutting.jumbos;

/** Jumbos that are cut alike. */
record Run(Layout layout, long count) {}
