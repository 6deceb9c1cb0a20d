/** Runs one query in the memory engine and in DuckDB, compares the results and times both. */
@NullMarked
package dev.orthant.bench.race;

import org.jspecify.annotations.NullMarked;
