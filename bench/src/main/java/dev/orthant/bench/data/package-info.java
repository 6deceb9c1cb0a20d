/** Tables whose every value is a function of its row number. */
@NullMarked
package dev.orthant.bench.data;

import org.jspecify.annotations.NullMarked;
