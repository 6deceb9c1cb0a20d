/** The optimizer and the script printer, on generated queries. */
@NullMarked
package dev.orthant.conformance.optimizer;

import org.jspecify.annotations.NullMarked;
