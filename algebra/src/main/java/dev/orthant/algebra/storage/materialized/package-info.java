/**
 * Cubes that are computed once and kept: answering later queries from them, and keeping them current as facts change,
 * after section 6 of Gray et al.
 */
@NullMarked
package dev.orthant.algebra.storage.materialized;

import org.jspecify.annotations.NullMarked;
