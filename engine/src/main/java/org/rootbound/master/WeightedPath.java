package org.rootbound.master;

/** A path, and how much of it a solution takes. */
public record WeightedPath(Path path, double value) {}
