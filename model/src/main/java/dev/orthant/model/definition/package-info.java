/** What a model says: its tables and links, what its names mean, and how a table reads a field. */
@NullMarked
package dev.orthant.model.definition;

import org.jspecify.annotations.NullMarked;
