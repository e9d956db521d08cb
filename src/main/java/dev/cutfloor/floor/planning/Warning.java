package dev.cutfloor.floor.planning;

/** Something that a person should look at. {@code code} is for programs, and {@code subject} is the id concerned. */
public record Warning(String code, String subject, String message) {}
