/** Test support that the root {@code pom.xml} compiles into the tests of every module. */
@NullMarked
package dev.orthant.testing;

import org.jspecify.annotations.NullMarked;
