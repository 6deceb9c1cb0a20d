/** Holds the answers to a model's questions against the reference, and against two laws. */
@NullMarked
package dev.orthant.conformance.models;

import org.jspecify.annotations.NullMarked;
