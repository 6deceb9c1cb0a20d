/** The typed plan: what every step is written in, and what the optimizer and the engines read. */
@NullMarked
@Value.Style(
        allParameters = true,
        of = "create",
        jdkOnly = true,
        visibility = Value.Style.ImplementationVisibility.PACKAGE,
        defaults = @Value.Immutable(builder = false, lazyhash = true))
package dev.orthant.algebra.plan;

import org.immutables.value.Value;
import org.jspecify.annotations.NullMarked;
