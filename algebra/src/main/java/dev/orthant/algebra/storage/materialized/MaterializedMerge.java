package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Merge;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** One merge of a materialized cube, kept with its aggregate states. */
record MaterializedMerge(CuboidLayout layout, List<MaterializedCuboid> cuboids, Option<Maintenance> maintenance) {
    Merge merge() {
        return layout.written;
    }

    Table cells() {
        return layout.whole(cuboids);
    }

    MaterializedMerge with(List<MaterializedCuboid> others) {
        return new MaterializedMerge(layout, others, maintenance);
    }
}
