package dev.cutfloor.cutting;

/** Required pieces of one product that a plan does not cut, and why. */
public record Shortfall(String id, long quantity, String reason) {}
