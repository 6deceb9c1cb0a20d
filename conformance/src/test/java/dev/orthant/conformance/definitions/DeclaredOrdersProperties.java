package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Functions.concat;
import static dev.orthant.algebra.Functions.substring;
import static dev.orthant.algebra.Functions.when;
import static dev.orthant.conformance.definitions.Equality.assertDefined;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.plan.Reorder;
import io.vavr.collection.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A declared order changes no cell. A step that follows it equals that step on a cube whose coordinates are the places. */
class DeclaredOrdersProperties extends SmallCubes {
    private static final Column<String> PLACE = Columns.text("place");

    /** The place, and then the value for those that share one. */
    private static final Expression<String> PLACED =
            concat(when(K.eq("b"), "1").when(K.eq("A"), "2").otherwise("3"), K);

    private static Query ordered(Query cube) {
        return cube.order(K, "b", "A");
    }

    /** The cube with a dimension of places just before {@code k}. */
    private static Query placed(Query cube) {
        return cube.merge(K.to(PLACED).as(PLACE), K.to(K)).aggregate(CellByCell.kept(cube));
    }

    @Property(seed = "41")
    void firstValues(@ForAll("plain") Query cube, @ForAll @IntRange(max = 4) int count) {
        Query first = placed(cube)
                .restrictDomain(PLACE, places -> List.ofAll(places).take(count).asJava());
        assertDefined(
                ordered(cube).restrictToFirst(K, count), Reorder.class, CellByCell.forget(first, List.of("place")));
    }

    @Property(seed = "42")
    void comparisons(@ForAll("plain") Query cube) {
        Query later = placed(cube).restrict(PLACE.gt("1b"));
        assertDefined(ordered(cube).where(K.gt("b")), Reorder.class, CellByCell.forget(later, List.of("place")));
    }

    @Property(seed = "43")
    void extremes(@ForAll("plain") Query cube) {
        assertDefined(
                ordered(cube).by(N).aggregate(min(K).as("low"), max(K).as("high")),
                Reorder.class,
                CellByCell.project(
                        cube,
                        List.of("k"),
                        substring(min(PLACED), 2).as("low"),
                        substring(max(PLACED), 2).as("high")));
    }
}
