/** What {@code orthant --engine spark} loads. It is no part of the API. */
@NullMarked
package dev.orthant.cli.spark;

import org.jspecify.annotations.NullMarked;
