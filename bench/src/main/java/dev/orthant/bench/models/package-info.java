/** Questions to models, beside direct scripts and hand-written SQL. */
@NullMarked
package dev.orthant.bench.models;

import org.jspecify.annotations.NullMarked;
