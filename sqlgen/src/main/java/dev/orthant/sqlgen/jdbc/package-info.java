/** A {@link dev.orthant.sqlgen.execution.Database} over JDBC. */
@NullMarked
package dev.orthant.sqlgen.jdbc;

import org.jspecify.annotations.NullMarked;
