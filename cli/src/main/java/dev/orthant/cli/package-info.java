/** The {@code orthant} command: a host that gives scripts files, databases and a terminal. */
@NullMarked
package dev.orthant.cli;

import org.jspecify.annotations.NullMarked;
