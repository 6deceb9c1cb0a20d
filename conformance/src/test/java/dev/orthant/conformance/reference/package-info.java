/**
 * The reference evaluator: each step as it is written, on maps of boxed tuples. It shares no plan and no kernel with
 * the engines. It takes from the library only each step's schema and the scalar functions.
 */
@NullMarked
package dev.orthant.conformance.reference;

import org.jspecify.annotations.NullMarked;
