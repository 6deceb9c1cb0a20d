package dev.orthant.conformance.definitions;

import static dev.orthant.conformance.definitions.Equality.assertDefined;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.JoinClause;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.plan.AncestorJoin;
import dev.orthant.algebra.plan.NearestJoin;
import dev.orthant.algebra.plan.Unpivot;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** {@code unpivot}, the nearest match and {@code ->*} equal their definitions. */
class SearchesProperties extends SmallCubes {
    @Property(seed = "31")
    void unpivot(@ForAll("cubes") Query cube) {
        Query wide = CellByCell.derive(cube, "stays", X.plus(1));
        Query turned = wide.unpivot(X, Y).into(Columns.text("name"), Columns.column("value"));
        assertDefined(
                turned,
                Unpivot.class,
                Searches.unpivot(
                        wide,
                        List.of("x", "y"),
                        "name",
                        "value",
                        turned.schema().type("value")));
    }

    @Property(seed = "32")
    void nearest(@ForAll("cubes") Query cube, @ForAll("cubes") Query other, @ForAll @IntRange(max = 3) int which) {
        Query left = CellByCell.rename(cube, "n", "place");
        Query right = CellByCell.select(other, HashMap.of("z", Y));
        Expression<Boolean> inequality =
                List.of(X.ge(N), X.gt(N), X.le(N), X.lt(N)).get(which);
        JoinClause on = Joins.nearest(inequality);
        assertDefined(
                left.associate(right, on),
                NearestJoin.class,
                Searches.nearest(left, right, "k", "n", inequality, which < 2, false));
        assertDefined(
                left.leftAssociate(right, on),
                NearestJoin.class,
                Searches.nearest(left, right, "k", "n", inequality, which < 2, true));
    }

    @Property(seed = "33")
    void ancestors(@ForAll("plain") Query cube) {
        Column<String> child = Columns.text("child");
        Query links = Cube.builder()
                .dimensions(child, PARENT)
                .add("a", "b")
                .add("a", "p")
                .add("b", "q")
                .add("p", "q")
                .add("q", "A")
                .build()
                .query();
        assertDefined(
                cube.by(N, Hierarchy.of("h", links, child).thenAncestors(PARENT).level(PARENT, K))
                        .aggregate(MEMBERS),
                AncestorJoin.class,
                TwoCubes.mergeToParents(cube, "k", Searches.ancestors(cube, "k", links, 3), MEMBERS));
    }
}
