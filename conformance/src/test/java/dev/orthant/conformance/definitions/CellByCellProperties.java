package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.conformance.definitions.Equality.assertDefined;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Widen;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The steps that look at one cell or one domain equal their definitions. */
class CellByCellProperties extends SmallCubes {
    @Property(seed = "1")
    void whereDeriveAndSelect(@ForAll("cubes") Query cube, @ForAll("numbers") Expression<Number> number) {
        Expression<Boolean> condition = number.gt(0).or(K.isAll());
        assertDefined(cube.where(condition), Filter.class, CellByCell.where(cube, condition));
        assertDefined(cube.derive(number.as("y")), Plan.class, CellByCell.derive(cube, "y", number));
        assertDefined(cube.select(number.as("z")), Project.class, CellByCell.select(cube, HashMap.of("z", number)));
    }

    @Property(seed = "2")
    void rename(@ForAll("cubes") Query cube) {
        assertDefined(
                cube.rename(K.as("l"), X.as("z")),
                Rename.class,
                CellByCell.rename(CellByCell.rename(cube, "k", "l"), "x", "z"));
    }

    @Property(seed = "3")
    void dimensions(@ForAll("facts") Query facts) {
        assertDefined(facts.dimensions(N, K, Y), Declare.class, CellByCell.declare(facts, List.of("n", "k", "y")));
        assertDefined(facts.dimensions(N), Check.class, CellByCell.declare(facts, List.of("n")));
    }

    @Property(seed = "4")
    void widening(@ForAll("cubes") Query cube) {
        Type wide = Type.decimal(21, 2);
        Query none =
                Cube.builder().dimensions(Columns.column("n", wide)).build().query();
        assertDefined(cube.leftJoin(none), Widen.class, CellByCell.widen(cube, "n", wide));
    }

    @Property(seed = "5")
    void restrictToTheEndsOfADomain(@ForAll("cubes") Query cube, @ForAll @IntRange(max = 4) int count) {
        assertDefined(
                cube.restrictToTop(N, count),
                Top.class,
                cube.restrictDomain(
                        N, domain -> List.ofAll(domain).takeRight(count).asJava()));
        assertDefined(
                cube.restrictToBottom(N, count),
                Top.class,
                cube.restrictDomain(N, domain -> List.ofAll(domain).take(count).asJava()));
    }
}
