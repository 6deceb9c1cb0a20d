package dev.orthant.examples;

import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.model.All.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.io.DataFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The expected values are worked by hand, mostly from the eight cells of cars.csv. */
class ExtensionsTest {
    private static final Column<String> BEST = text("best");
    private static final Column<Double> MEAN_YEAR = real("mean_year");
    private static final Column<BigDecimal> VALUE = decimal("value");
    private static final Column<BigDecimal> POSITION = decimal("position");
    private static final Column<BigDecimal> MASS = decimal("mass");

    private final Cube cars = DataFile.of(Path.of("data/cars.csv")).read();

    @Test
    void aScriptCallsThemAsJavaDoes() {
        assertThat(Extensions.inScript(cars)).isEqualTo(Extensions.inJava(cars));
    }

    @Test
    void maxNIsRightOnCellsAndTotals() {
        assertThat(Extensions.inJava(cars).stream().map(cell -> cell.position() + " " + cell.require(BEST)))
                .containsExactly(
                        "[Chevy, large] 115, 85",
                        "[Chevy, small] 50, 40",
                        "[Chevy, ALL] 115, 85",
                        "[Ford, large] 85, 75",
                        "[Ford, small] 50, 10",
                        "[Ford, ALL] 85, 75",
                        "[ALL, ALL] 115, 85");
    }

    @Test
    void maxNKeepsEqualValuesFromDifferentParts() {
        Cube best = cars.query()
                .by(rollup(text("model")))
                .aggregate(new MaxN(4).apply(integer("units")).as(BEST))
                .run();
        assertThat(best.at(ALL).get(BEST)).contains("115, 85, 85, 75");
    }

    @Test
    void theCentreOfATotalIsWeightedAndNoMeanOfItsParts() {
        Cube centres = Extensions.inJava(cars);
        assertThat(centres.at("Chevy", "small").get(MEAN_YEAR)).contains(1994.0);
        assertThat(centres.at("Chevy", ALL).require(MEAN_YEAR)).isCloseTo(1994 + 200.0 / 290, within(1e-9));
        assertThat(centres.at("Ford", ALL).require(MEAN_YEAR)).isCloseTo(1994 + 160.0 / 220, within(1e-9));
        assertThat(centres.at(ALL, ALL).require(MEAN_YEAR)).isCloseTo(1994 + 360.0 / 510, within(1e-9));
    }

    @Test
    void noMassHasNoCentre() {
        CentreOfMass centre = new CentreOfMass();
        assertThat(centre.finish(centre.add(centre.start(), point(3, 0)))).isNull();
    }

    @Test
    void aPointCanAlwaysBeRemoved() {
        CentreOfMass centre = new CentreOfMass();
        CentreOfMass.Body body = centre.add(centre.add(centre.start(), point(0, 1)), point(10, 3));
        assertThat(centre.finish(body)).isEqualTo(7.5);
        assertThat(centre.remove(body, point(0, 1)).map(centre::finish)).contains(10.0);
    }

    @Test
    void maxNRemovesAValueUnlessAForgottenOneWouldTakeItsPlace() {
        MaxN max = new MaxN(2);
        MaxN.Greatest three = max.add(max.add(max.add(max.start(), number(5)), number(9)), number(7));
        assertThat(max.remove(three, number(9))).isEmpty();
        assertThat(max.remove(three, number(7))).isEmpty();

        MaxN.Greatest two = max.remove(three, number(5)).orElseThrow();
        assertThat(max.finish(two)).isEqualTo("9, 7");
        assertThat(max.remove(two, number(9)).map(max::finish)).contains("7");
    }

    private static Cell number(long number) {
        return Cube.builder().members(VALUE).add(number).build().cells().get(0);
    }

    private static Cell point(long position, long mass) {
        return Cube.builder()
                .members(POSITION, MASS)
                .add(position, mass)
                .build()
                .cells()
                .get(0);
    }
}
