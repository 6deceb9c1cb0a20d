package dev.orthant.algebra.plan;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import org.junit.jupiter.api.Test;

class LatticeTest {
    private static final Column<Long> A = integer("a");
    private static final Column<Long> B = integer("b");
    private static final Column<Long> C = integer("c");

    private static Lattice lattice(Key keys, long cells) {
        Query query = Cube.builder().members(A, B, C).build().query().by(keys).aggregate(count().as("n"));
        Merge merge = (Merge) Plans.nodes(Internals.API.pipeline(query).plan())
                .filter(Merge.class::isInstance)
                .single();
        return Lattice.of(merge, key -> key.equals("a") ? 100 : key.equals("b") ? 10 : 2, cells);
    }

    private static Set<String> keys(String... names) {
        return io.vavr.collection.HashSet.of(names);
    }

    @Test
    void eachTotalHasItsSmallestParent() {
        Lattice lattice = lattice(cube(A, B, C), 1_000_000);
        assertThat(lattice.layers().map(List::size)).containsExactly(1, 3, 3, 1);
        assertThat(lattice.parent(keys("a", "b", "c"))).isEmpty();
        assertThat(lattice.parent(keys("a"))).containsExactly(keys("a", "c"));
        assertThat(lattice.parent(keys("c"))).containsExactly(keys("b", "c"));
        assertThat(lattice.parent(keys())).containsExactly(keys("c"));
    }

    @Test
    void unrelatedSetsShareAParentOnlyIfItIsSmall() {
        assertThat(lattice(sets(A, B), 1_000_000).parent(keys("a"))).containsExactly(keys("a", "b"));
        assertThat(lattice(sets(A, B), 2000).parent(keys("a"))).isEmpty();
    }
}
