package dev.orthant.algebra.plan;

/** A source whose estimate is a bound. */
public interface BoundedSource extends Source {}
