/** What holds of the product as a whole: its structure, its limits, and its answers in any thread, locale and zone. */
@NullMarked
package dev.orthant.conformance.whole;

import org.jspecify.annotations.NullMarked;
