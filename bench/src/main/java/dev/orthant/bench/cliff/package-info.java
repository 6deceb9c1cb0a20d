/** The cliff finder: generated queries that look for work at which the memory engine is slow. */
@NullMarked
package dev.orthant.bench.cliff;

import org.jspecify.annotations.NullMarked;
