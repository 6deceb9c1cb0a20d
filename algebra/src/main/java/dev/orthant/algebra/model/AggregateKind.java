package dev.orthant.algebra.model;

/** Gray's three classes of aggregate. The class decides how totals and threads share work. */
public enum AggregateKind {
    /** A total follows from the results of its parts, as with {@code sum}. */
    DISTRIBUTIVE,
    /** A total follows from states of a fixed size, as with {@code avg}. */
    ALGEBRAIC,
    /** A total needs the values themselves, as with {@code median}. */
    HOLISTIC
}
