package dev.orthant.examples;

import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.model.All.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.orthant.algebra.Element;
import dev.orthant.algebra.Query;
import dev.orthant.io.Format;
import dev.orthant.io.View;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Gray's figures are the paper's. The other papers give none, so theirs were worked out from the files without Orthant. */
class AnswersTest {
    private static final Path DATA = Path.of("data");

    private final Gray gray = new Gray(DATA);
    private final Agrawal agrawal = new Agrawal(DATA);
    private final Ross ross = new Ross(DATA);

    private static List<String> rows(Query query) {
        return View.of(query.run()).text(Format.CSV).lines().skip(1).toList();
    }

    private static List<Long> units(Query query) {
        return query.run().stream().map(cell -> cell.require(integer("units"))).toList();
    }

    @Test
    void grayTable3b() {
        assertThat(rows(gray.table3b()))
                .containsExactly(
                        "Chevy,1994,Black,50,90,290",
                        "Chevy,1994,White,40,90,290",
                        "Chevy,1995,Black,85,200,290",
                        "Chevy,1995,White,115,200,290");
    }

    @Test
    void grayTable4() {
        assertThat(units(gray.table4()))
                .map(Math::toIntExact)
                .containsExactly(
                        50, 40, 90, 85, 115, 200, 290, 50, 10, 60, 85, 75, 160, 220, 100, 50, 150, 170, 190, 360, 510);
    }

    @Test
    void grayTable5() {
        assertThat(rows(gray.table5a()))
                .containsExactly(
                        "Chevy,1994,Black,50",
                        "Chevy,1994,White,40",
                        "Chevy,1994,ALL,90",
                        "Chevy,1995,Black,85",
                        "Chevy,1995,White,115",
                        "Chevy,1995,ALL,200",
                        "Chevy,ALL,ALL,290");
        assertThat(rows(gray.table5b())).containsExactly("Chevy,ALL,Black,135", "Chevy,ALL,White,155");
    }

    @Test
    void grayTable6() {
        assertThat(units(gray.table6()))
                .map(Math::toIntExact)
                .containsExactly(50, 85, 135, 40, 115, 155, 90, 200, 290, 50, 85, 135, 10, 75, 85, 60, 160, 220);
    }

    @Test
    void grayTable7() {
        assertThat(rows(gray.table7()))
                .contains(
                        "1995-01-25,USA,28,North America",
                        "ALL,USA,37,North America",
                        "1995-01-25,ALL,41,",
                        "ALL,ALL,48,");
    }

    @Test
    void agrawalFigures() {
        assertThat(rows(agrawal.quarterlySales())).startsWith("p1,1,7107.64", "p1,4,16346.67", "p2,1,4729.55");
        assertThat(agrawal.growthOfAce().run().at("p2").require(real("growth"))).isCloseTo(-0.927323179, within(1e-9));
        assertThat(agrawal.changeInShare().run().at("p6").require(real("change")))
                .isCloseTo(0.088466136, within(1e-9));
        assertThat(rows(agrawal.biggestSuppliers()))
                .hasSize(10)
                .contains("grocery,Bolt,4684.22", "hygiene,Flint,4335.04");
        assertThat(rows(agrawal.bestSellersNow())).containsExactly("grocery,p5,3294.85", "hygiene,p2,5153.45");
    }

    @Test
    void agrawalSuppliers() {
        assertThat(rows(agrawal.suppliersOfBestSeller())).containsExactly("Ace", "Bolt", "Delta", "Echo", "Gale");
        assertThat(rows(agrawal.growingInEveryProduct())).containsExactly("Echo");
        assertThat(rows(agrawal.growingInEveryCategory())).containsExactly("Echo", "Gale");
    }

    @Test
    void rossGrandTotals() {
        assertThat(grandTotal(ross.q1())).containsExactly(100L, 10744L);
        assertThat(grandTotal(ross.q2())).containsExactly(100L, 14172.0 / 53198, 21660.0 / 53198, 23771.0 / 53198);
        assertThat(grandTotal(ross.q3())).containsExactly(100L, 3L, 15L, 2034.0 / 10744, 950.0 / 10744);
    }

    private static List<Object> grandTotal(Query query) {
        return List.copyOf(
                ((Element.Tuple) query.run().at(ALL, ALL, ALL, ALL)).values().values());
    }

    @Test
    void theSnowflakeLosesNoSaleOfAnUnlistedManufacturer() {
        assertThat(rows(Snowflake.salesByOrigin(DATA)))
                .containsExactly(
                        "Asia,Japan,112862.96",
                        "Asia,ALL,112862.96",
                        "Europe,France,126994.89",
                        "Europe,Italy,76855.96",
                        "Europe,ALL,203850.85",
                        ",,54064.71",
                        ",ALL,54064.71",
                        "ALL,ALL,370778.52");
    }
}
