/** What all sections share: the stopwatch, the peer databases and the printing of figures. */
@NullMarked
package dev.orthant.bench.harness;

import org.jspecify.annotations.NullMarked;
