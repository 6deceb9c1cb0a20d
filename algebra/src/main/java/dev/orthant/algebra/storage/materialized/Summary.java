package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.Merge;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** One merge of a materialized cube, kept with its handles. */
record Summary(Layout layout, List<Cuboid> cuboids, Option<Maintenance> maintenance) {
    Merge merge() {
        return layout.written;
    }

    Summary with(List<Cuboid> others) {
        return new Summary(layout, others, maintenance);
    }
}
