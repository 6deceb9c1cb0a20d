/** Queries in a database: {@link dev.orthant.sqlgen.Sql} gives their text, and {@link dev.orthant.sqlgen.Jdbc} runs them. */
@NullMarked
package dev.orthant.sqlgen;

import org.jspecify.annotations.NullMarked;
