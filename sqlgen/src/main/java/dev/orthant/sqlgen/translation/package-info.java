/** From a plan to a tree of SQL. Each node adds to the open {@code SELECT} of its input where SQL's order of clauses allows. */
@NullMarked
package dev.orthant.sqlgen.translation;

import org.jspecify.annotations.NullMarked;
