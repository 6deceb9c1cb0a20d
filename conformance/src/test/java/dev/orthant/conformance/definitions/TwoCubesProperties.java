package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.conformance.definitions.Equality.assertDefined;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Spread;
import io.vavr.collection.List;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The steps that match cells with those of another cube, or of the same one, equal their definitions. */
class TwoCubesProperties extends SmallCubes {
    @Property(seed = "6")
    void setOperations(@ForAll("cubes") Query cube, @ForAll("cubes") Query another) {
        // Some elements are equal, some differ, and some are missing.
        Query other = TwoCubes.union(another, cube.restrict(N.gt(1)));
        assertDefined(cube.union(other), Join.class, TwoCubes.union(cube, other));
        assertDefined(cube.intersect(other), Join.class, TwoCubes.intersect(cube, other));
        assertDefined(cube.except(other), Join.class, TwoCubes.except(cube, other));
        assertDefined(cube.exceptPositions(other), Join.class, TwoCubes.exceptPositions(cube, other));
    }

    @Property(seed = "7")
    void unionOfRawFacts(@ForAll("facts") Query first, @ForAll("facts") Query second) {
        Query odd = first.restrict(Columns.integer("row").remainder(2).eq(1));
        assertDefined(odd.union(second), Append.class, TwoCubes.append(odd, second));
    }

    @Property(seed = "8")
    void associate(@ForAll("cubes") Query cube, @ForAll("plain") Query other) {
        Query right = CellByCell.project(other, List.of("k"), sum(Y).as("z"));
        assertDefined(cube.associate(right, Joins.pair(X, N)), Join.class, TwoCubes.associate(cube, X, right, false));
        assertDefined(
                cube.leftAssociate(right, Joins.pair(X, N)), Join.class, TwoCubes.associate(cube, X, right, true));
    }

    @Property(seed = "9")
    void levels(@ForAll("plain") Query cube) {
        Query source = Cube.builder()
                .members(K, PARENT)
                .add("a", "first")
                .add("a", "first")
                .add("b", "second")
                .add(null, "none")
                .build()
                .query();
        Hierarchy hierarchy = Hierarchy.of("h", source, K).then(PARENT);
        assertDefined(
                cube.derive(hierarchy.level(PARENT).as(PARENT)),
                Join.class,
                TwoCubes.level(cube, K, source, "k", "parent"));
    }

    @Property(seed = "10")
    void manyParents(@ForAll("plain") Query cube) {
        Query parents = Cube.builder()
                .dimensions(K, PARENT)
                .add("a", "p")
                .add("a", "q")
                .add("b", "q")
                .build()
                .query();
        java.util.Map<String, java.util.List<String>> map =
                java.util.Map.of("a", Arrays.asList("p", "q", "p"), "b", Arrays.asList("q"));
        Query defined = TwoCubes.mergeToParents(cube, "k", parents, MEMBERS);
        assertDefined(
                cube.merge(K.toMany(PARENT, k -> map.getOrDefault(k, Arrays.asList())))
                        .aggregate(MEMBERS),
                Spread.class,
                defined);
        assertDefined(
                cube.by(N, Hierarchy.of("h", parents, K).thenMany(PARENT).level(PARENT))
                        .aggregate(MEMBERS),
                Join.class,
                defined);
    }

    @Property(seed = "16")
    void at(@ForAll("cubes") Query cube) {
        assertDefined(
                cube.derive(X.at(N.to(N.minus(1))).as("z")), Join.class, TwoCubes.at(cube, "z", X, "n", N.minus(1)));
        assertDefined(cube.derive(X.at(K.toAll()).as("z")), Join.class, TwoCubes.atTotal(cube, "z", X, "k"));
    }
}
