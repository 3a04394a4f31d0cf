package io.basin.core.space;

/** A state's name, and its unit or the empty string. */
public record State(String name, String unit) {}
