package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.KeyClause;

/** Keys that make totals. */
record CompoundKey(KeyClause.Compound clause, int depth) implements Key {}
