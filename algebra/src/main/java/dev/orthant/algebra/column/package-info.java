/**
 * Cells in primitive arrays, and the work on them that knows no plan.
 *
 * <ul>
 *   <li>Storing: {@link Vector}, the {@link Codes} under some of them, and the {@link Batch} in which a loop reads them.
 *   <li>Filtering: a {@link Table}'s mask, and the {@link CellTest}s that wait in it.
 *   <li>Equality: {@link HashGrouping} and {@link HashMatching}.
 *   <li>Order: {@link RowSorter}, {@link TopN} and {@link GroupedWords}. They and the two above work on {@link KeyWord}s.
 * </ul>
 */
@NullMarked
package dev.orthant.algebra.column;

import org.jspecify.annotations.NullMarked;
