/** Cubes, the queries over them, and the engine that runs those in memory. */
module dev.orthant.algebra {
    requires io.vavr;
    requires static org.immutables.value.annotations;
    requires static transitive org.jspecify;

    exports dev.orthant.algebra;
    exports dev.orthant.algebra.model;
    exports dev.orthant.algebra.value to
            dev.orthant.model,
            dev.orthant.dsl,
            dev.orthant.io,
            dev.orthant.parquet,
            dev.orthant.sqlgen;
    exports dev.orthant.algebra.column to
            dev.orthant.io,
            dev.orthant.parquet,
            dev.orthant.sqlgen;
    exports dev.orthant.algebra.plan.expression to
            dev.orthant.model,
            dev.orthant.io,
            dev.orthant.parquet,
            dev.orthant.sqlgen;
    exports dev.orthant.algebra.internal to
            dev.orthant.model,
            dev.orthant.io,
            dev.orthant.parquet,
            dev.orthant.sqlgen;
    exports dev.orthant.algebra.engine to
            dev.orthant.sqlgen;
    exports dev.orthant.algebra.optimizer to
            dev.orthant.sqlgen;
    exports dev.orthant.algebra.explain to
            dev.orthant.model,
            dev.orthant.sqlgen;
    exports dev.orthant.algebra.plan to
            dev.orthant.model,
            dev.orthant.io,
            dev.orthant.parquet,
            dev.orthant.sqlgen;
    exports dev.orthant.algebra.binding to
            dev.orthant.model,
            dev.orthant.io,
            dev.orthant.parquet,
            dev.orthant.sqlgen;
    exports dev.orthant.algebra.file to
            dev.orthant.io,
            dev.orthant.parquet;
    exports dev.orthant.algebra.engine.streaming to
            dev.orthant.io,
            dev.orthant.parquet;
    exports dev.orthant.algebra.binding.syntax to
            dev.orthant.model,
            dev.orthant.io,
            dev.orthant.parquet,
            dev.orthant.sqlgen;
    exports dev.orthant.algebra.binding.lineage to
            dev.orthant.model,
            dev.orthant.parquet;

    uses dev.orthant.algebra.engine.streaming.SpillStore;

    provides dev.orthant.algebra.engine.streaming.SpillStore with
            dev.orthant.algebra.storage.ubtree.UbTreeSpillStore;
}
