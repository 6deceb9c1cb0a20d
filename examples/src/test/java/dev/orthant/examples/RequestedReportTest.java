package dev.orthant.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.io.Format;
import dev.orthant.model.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RequestedReportTest {
    private static final Model MODEL = new Bikes(Path.of("bikes")).model();

    private static String csv(
            List<String> rows, List<String> columns, String measure, Map<String, List<String>> filters) {
        return new RequestedReport(rows, columns, List.of(measure), filters)
                .run(MODEL)
                .text(Format.CSV);
    }

    @Test
    void rowsColumnsMeasuresAndFiltersComeFromStrings() {
        Map<String, List<String>> filters = Map.of("year", List.of("2024"), "kind", List.of("cargo", "city"));
        assertThat(csv(List.of("origin.district"), List.of("destination.district"), "insurance", filters))
                .isEqualTo("""
                destination.district,Harbour,Old Town,Parkside,ALL
                origin.district,insurance,insurance,insurance,insurance
                Harbour,21,30,8,59
                Old Town,27,20,15,62
                Parkside,2,28,3,33
                ALL,50,78,26,154
                """);
    }

    @Test
    void anyPartButTheMeasuresMayBeEmpty() {
        assertThat(csv(List.of(), List.of(), "riders", Map.of())).isEqualTo("riders\n18\n");
    }

    @Test
    void aWrongRequestIsRefusedAndNoStringIsReadAsScript() {
        assertThatThrownBy(() -> csv(List.of("kinds"), List.of(), "takings", Map.of()))
                .hasMessageContaining("Did you mean `kind`?");
        assertThatThrownBy(() -> csv(List.of(), List.of(), "sum(items.charge)", Map.of()))
                .hasMessageStartingWith("There is no measure");
        assertThatThrownBy(() -> csv(List.of("rider"), List.of(), "target", Map.of()))
                .isInstanceOf(QueryException.class)
                .hasMessageContainingAll("target", "rider");
        assertThatThrownBy(() -> csv(List.of(), List.of(), "riders", Map.of("year", List.of("2024 or true"))))
                .isInstanceOf(OrthantException.class)
                .hasMessageContaining("`year`");
        assertThat(csv(List.of(), List.of(), "riders", Map.of("rider", List.of("x\" or true or \""))))
                .isEqualTo("riders\n0\n");
    }
}
