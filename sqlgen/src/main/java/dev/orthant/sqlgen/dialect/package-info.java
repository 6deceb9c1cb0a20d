/** How databases differ. To add one, extend {@link dev.orthant.sqlgen.dialect.StandardDialect} or the nearest dialect. */
@NullMarked
package dev.orthant.sqlgen.dialect;

import org.jspecify.annotations.NullMarked;
