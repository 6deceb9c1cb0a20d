package dev.orthant.algebra.column;

/** A vector whose rows each have a code, and whose codes each have a value. */
public sealed interface Coded permits KeyVector, LookupVector {
    Codes codes();

    /** The value of each code, in order. */
    Vector entries();
}
