/** The time and memory that loading takes. It uses only the public API. */
@NullMarked
package dev.orthant.bench.loading;

import org.jspecify.annotations.NullMarked;
