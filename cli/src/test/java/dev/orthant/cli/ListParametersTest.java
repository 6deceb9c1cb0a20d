package dev.orthant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListParametersTest {
    private static Run run(String steps, String parameter) {
        return Run.in(
                Path.of(""),
                "run",
                "-e",
                "values (k, n) [(\"a\", -1), (\"b\", 2), (\"(1)\", 3)] | " + steps + " | by k {}",
                "--format",
                "csv",
                "--param",
                "p=" + parameter);
    }

    @Test
    void literalsInBracketsAreAList() {
        assertThat(run("where k in $p", "(\"a\", 'b',)")).isEqualTo(Run.printed("k\na\nb\n"));
        assertThat(run("where n in $p", "( -1, 3.0 )")).isEqualTo(Run.printed("k\n(1)\na\n"));
        assertThat(run("where k in $p", "()")).isEqualTo(Run.printed("k\n"));
        assertThat(run("order k as $p", "(\"b\", \"a\")")).isEqualTo(Run.printed("k\nb\na\n(1)\n"));
    }

    @Test
    void oneValueIsAListOfOne() {
        assertThat(run("where k in $p", "b")).isEqualTo(Run.printed("k\nb\n"));
    }

    @Test
    void inThePlaceOfOneValueItIsStillAText() {
        assertThat(run("where k == $p", "(1)")).isEqualTo(Run.printed("k\n(1)\n"));
    }

    @Test
    void aListThatDoesNotParseIsRefusedAndNotTakenForOneText() {
        for (String wrong : List.of("(a, b)", "(\"a\" \"b\")", "(\"a\", k)", "(,)", "(-)")) {
            Run run = run("where k in $p", wrong);
            assertThat(run.status()).as(wrong).isEqualTo(1);
            assertThat(run.err()).contains("$p", "quotes");
        }
    }
}
