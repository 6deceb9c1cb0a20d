package dev.orthant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredCubesTest {
    private static final String FACTS = "values (shop, units) [('a', 1), ('a', 2), (null, 4)]";

    @TempDir
    Path folder;

    private Run run(String script) {
        return Run.in(folder, "run", "--format", "csv", "-e", script);
    }

    @Test
    void savesAndLoadsInOneScript() {
        assertThat(run(FACTS + " | save 'f.ocube' by (shop); load 'f.ocube' | by rollup(shop) { units = sum(units) }"))
                .isEqualTo(Run.printed("shop,units\na,3\n,4\nALL,7\n"));
        assertThat(Run.in(folder, "explain", "--analyze", "-e", "load 'f.ocube' | by { n = sum(units) }")
                        .out())
                .contains("1 of 3 pages read");
        assertThat(Run.in(folder, "describe", "f.ocube").out()).contains("3 cells", "shop text, in the order");
    }

    @Test
    void totalsAreStillGuardedAfterALoad() {
        Run run =
                run(FACTS + " | by rollup(shop) { n = count() } | save 'f.ocube'; load 'f.ocube' | by { n = sum(n) }");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("totals", "`shop`");
    }

    @Test
    void refusesWhatAStoredCubeCannotKeep() {
        assertThat(run(FACTS + " | limit 1 | save 'f.ocube'").err())
                .contains("A stored cube keeps cells, and no order");
        assertThat(run(FACTS + " | save 'f.csv' by (shop)").err()).contains("orders a stored cube");
        assertThat(run(FACTS + " | save 'f.ocube' by (shob)").err()).contains("`shob`", "`shop`");
        assertThat(run("load 'f.ocube' (shop text)").err()).contains("takes no types");
        assertThat(folder).isEmptyDirectory();
    }
}
