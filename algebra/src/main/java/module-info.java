/** Cubes, the queries over them, and the engine that runs those in memory. */
module dev.orthant.algebra {
    requires io.vavr;
    requires static org.immutables.value.annotations;
    requires static transitive org.jspecify;

    exports dev.orthant.algebra.model;
}
