package dev.orthant.algebra.internal;

import static dev.orthant.algebra.optimizer.Shop.CITY;
import static dev.orthant.algebra.optimizer.Shop.STORES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Report;
import dev.orthant.algebra.binding.syntax.Arrangement;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class ReportInternalsTest {
    @Test
    void aReportShowsItsQueryAndWhatItDoesToTheCells() {
        Report report = STORES.sort(CITY.desc()).limit(2);
        assertThat(Internals.query(report)).isSameAs(STORES);
        assertThat(Internals.arrangements(report))
                .containsExactly(
                        new Arrangement.Sort(List.of(new Arrangement.Key("city", true))), new Arrangement.Limit(2));
    }
}
