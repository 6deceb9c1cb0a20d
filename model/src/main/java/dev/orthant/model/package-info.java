/** Defines measures once, and asks them at any granularity. Start at {@link dev.orthant.model.Model}. */
@NullMarked
package dev.orthant.model;

import org.jspecify.annotations.NullMarked;
