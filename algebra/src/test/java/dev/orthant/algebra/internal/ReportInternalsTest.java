package dev.orthant.algebra.internal;

import static dev.orthant.algebra.optimizer.Shop.CITY;
import static dev.orthant.algebra.optimizer.Shop.STORES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Report;
import dev.orthant.algebra.binding.syntax.ReportClause;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class ReportInternalsTest {
    @Test
    void aReportShowsItsQueryAndWhatItDoesToTheCells() {
        Report report = STORES.sort(CITY.desc()).limit(2);
        assertThat(Internals.API.reportQuery(report)).isSameAs(STORES);
        assertThat(Internals.API.clauses(report))
                .containsExactly(
                        new ReportClause.Sort(List.of(new ReportClause.Key("city", true))), new ReportClause.Limit(2));
    }
}
