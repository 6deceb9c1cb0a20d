package dev.orthant.examples;

import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Keys.rollup;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.ScalarFunction;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;

/** Two user-defined aggregates and a user-defined scalar function, called from Java and from a script. */
public final class Extensions {
    /** Classifies a number of cars as a small lot or a large one. */
    public static final ScalarFunction<String> LOT =
            ScalarFunction.of(text("lot"), integer("units"), units -> units < 60 ? "small" : "large");

    public static final MaxN MAX_2 = new MaxN(2);
    public static final CentreOfMass CENTRE_OF_MASS = new CentreOfMass();

    private Extensions() {}

    public static Cube inJava(Cube cars) {
        Column<Long> units = integer("units");
        return cars.query()
                .by(rollup(text("model"), LOT.apply(units)))
                .aggregate(
                        MAX_2.apply(units).as("best"),
                        CENTRE_OF_MASS.apply(integer("year"), units).as("mean_year"))
                .run();
    }

    public static Cube inScript(Cube cars) {
        Host host = Host.create()
                .withCube("cars", cars)
                .withFunction(LOT)
                .withFunction(MAX_2)
                .withFunction(CENTRE_OF_MASS);
        Script script = Script.parse("""
                cars | by rollup(model, lot(units)) {
                  best = max_2(units),
                  mean_year = centre_of_mass(year, units),
                }
                """);
        return script.run(host).get(0).cube();
    }
}
