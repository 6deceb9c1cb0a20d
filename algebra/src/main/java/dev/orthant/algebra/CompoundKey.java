package dev.orthant.algebra;

import dev.orthant.algebra.syntax.KeyClause;

/** Keys that make totals. */
record CompoundKey(KeyClause.Compound clause, int depth) implements Key {}
