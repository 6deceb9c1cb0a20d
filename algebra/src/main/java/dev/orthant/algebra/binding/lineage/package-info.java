/** What a plan shows of each column: where its values are copies, whether they add up, and what determines them. */
@NullMarked
package dev.orthant.algebra.binding.lineage;

import org.jspecify.annotations.NullMarked;
