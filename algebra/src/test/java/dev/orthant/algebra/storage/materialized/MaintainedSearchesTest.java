package dev.orthant.algebra.storage.materialized;

import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Joins.nearest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.MaterializedCubes;
import dev.orthant.algebra.Query;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A cube over a nearest match, ancestors or an unpivot follows the changes to its facts. */
class MaintainedSearchesTest {
    private static final Column<Long> WHO = Columns.integer("who");
    private static final Column<Long> PAY = Columns.integer("pay");
    private static final Column<Long> BONUS = Columns.integer("bonus");
    private static final Column<Long> BOSS = Columns.integer("boss");
    private static final Column<Long> AMOUNT = Columns.integer("amount");
    private static final Query STAFF = Cube.builder()
            .dimensions(WHO)
            .members(BOSS)
            .add(2, 1)
            .add(4, 2)
            .add(5, 2)
            .build()
            .query();

    private static Cube fact(long who, long pay, @Nullable Integer bonus) {
        return Cube.builder().members(WHO, PAY, BONUS).add(who, pay, bonus).build();
    }

    private static void assertMaintained(UnaryOperator<Query> query) {
        MaterializedCubes first = MaterializedCubes.of(fact(4, 1, 2)).insert(fact(2, 4, null));
        MaterializedCubes cubes = first.materialize("kept", query.apply(first.facts()))
                .insert(fact(5, 8, 16))
                .insert(fact(9, 32, null))
                .delete(fact(4, 1, 2));
        Query again = query.apply(cubes.facts());
        assertThat(cubes.cube("kept")).isEqualTo(again.run());
        assertThat(again.explain(cubes)).contains("kept: used");
        assertThat(cubes.explainMaintenance("kept")).doesNotContain("several facts at once");
    }

    @Test
    void aNearestMatch() {
        assertMaintained(
                facts -> facts.associate(STAFF, nearest(WHO.gt(WHO))).by(BOSS).aggregate(sum(PAY).as(PAY)));
    }

    @Test
    void ancestors() {
        Hierarchy org = Hierarchy.of("org", STAFF, WHO).thenAncestors(BOSS);
        assertMaintained(facts -> facts.by(org.level(BOSS)).aggregate(sum(PAY).as(PAY)));
    }

    @Test
    void anUnpivot() {
        Column<String> kind = Columns.text("kind");
        assertMaintained(facts -> facts.unpivot(PAY, BONUS)
                .into(kind, AMOUNT)
                .by(kind)
                .aggregate(sum(AMOUNT).as(AMOUNT)));
    }
}
