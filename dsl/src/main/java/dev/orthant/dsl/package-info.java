/** Runs scripts. Start at {@link dev.orthant.dsl.Script} and {@link dev.orthant.dsl.Host}. */
@NullMarked
package dev.orthant.dsl;

import org.jspecify.annotations.NullMarked;
