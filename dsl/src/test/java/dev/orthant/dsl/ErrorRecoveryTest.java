package dev.orthant.dsl;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.QueryException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ErrorRecoveryTest {
    private static List<String> places(String script) {
        return SampleScripts.syntaxErrors(script).stream()
                .map(error -> requireNonNull(error.span()))
                .map(span -> span.line() + ":" + span.column())
                .toList();
    }

    @Test
    void theExceptionTellsOfTheFirstError() {
        assertThatThrownBy(() -> Script.parse("a | where x = 1;\nb | wher y"))
                .isInstanceOfSatisfying(QueryException.class, error -> {
                    assertThat(error).hasMessage(SampleScripts.message("a | where x = 1;"));
                    assertThat(error.location().orElseThrow().line()).isEqualTo(1);
                    assertThat(error.diagnostics()).hasSize(2);
                    assertThat(error.diagnostics().get(1).code()).isEqualTo("syntax");
                    assertThat(error.diagnostics().get(1).message()).isEqualTo("There is no step `wher`.");
                    assertThat(error.diagnostics().get(1).hints()).containsExactly("Did you mean `where`?");
                });
    }

    @Test
    void eachBrokenStepIsReported() {
        assertThat(places("sales\n| where a = 1\n| limit 1\n| by k\n| sort by x\n| grup k"))
                .containsExactly("2:11", "4:7", "5:11", "6:3");
    }

    @Test
    void eachBrokenMemberAndRowIsReported() {
        assertThat(places("a | by k {\nn = count(*),\nm = max(x, y),\ns = ,\nt = sum(x) as u\n} | wher x"))
                .containsExactly("2:11", "4:5", "5:12", "6:5");
        assertThat(places("values (a, b) [\n(1 2),\n(3, 4),\n(5, 1995-01-31)\n]"))
                .containsExactly("2:4", "4:5");
    }

    @Test
    void eachMissingSemicolonIsReported() {
        assertThat(places("let a = x\nlet b = y\nlet c = z")).containsExactly("1:10", "2:10");
    }

    @Test
    void aSemicolonInsideAStatementIsOneError() {
        assertThat(places("a | by k { n = count(); m = sum(x) } | limit 1")).hasSize(1);
        assertThat(places("a | by k; { n = count() };\nb | wher x")).containsExactly("1:9", "2:5");
    }

    @Test
    void aTextOfSeveralLinesIsNotTakenForAnOpenQuote() {
        assertThat(places("a | wher x == \"p;\nq\";\nb | where y = 1")).containsExactly("1:5", "3:13");
    }

    @Test
    void bracketsLeftOpenInManyStatementsAreNotNested() {
        assertThat(places("a | where (x;\n".repeat(300))).hasSize(20).startsWith("1:11", "2:11");
    }

    @Test
    @Timeout(60)
    void aLongBrokenScriptEndsAtTwentyErrors() {
        assertThat(places("a | wher x;\n".repeat(50_000))).hasSize(20);
        assertThat(places("values (a) [" + "(1), ".repeat(20_000) + "(2 3), ".repeat(20_000) + "]"))
                .hasSize(20);
    }
}
