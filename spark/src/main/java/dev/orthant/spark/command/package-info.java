/** What {@code orthant --engine spark} loads. It is no part of the API. */
@NullMarked
package dev.orthant.spark.command;

import org.jspecify.annotations.NullMarked;
