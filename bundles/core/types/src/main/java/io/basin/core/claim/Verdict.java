package io.basin.core.claim;

/** What is claimed of one function. */
public sealed interface Verdict permits Region, Refusal {}
