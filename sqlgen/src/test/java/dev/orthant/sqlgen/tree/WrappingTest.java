package dev.orthant.sqlgen.tree;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WrappingTest {
    private static final String A = "a".repeat(30);
    private static final String B = "b".repeat(30);

    @Test
    void aTextThatJustFitsStaysOnOneLine() {
        String fitting = "x".repeat(Wrapping.WIDTH - 6) + " + y";
        assertThat(Wrapping.wrap("  ", fitting)).isEqualTo("  " + fitting);
        assertThat(Wrapping.wrap("   ", fitting)).endsWith("x\n     + y");
    }

    @Test
    void breaksAtTheLoosestOperatorOutsideBrackets() {
        assertThat(Wrapping.wrap("", A + " * " + B + " + (" + A + " OR " + B + ")"))
                .isEqualTo(A + " * " + B + "\n  + (" + A + " OR " + B + ")");
    }

    @Test
    void breaksACaseBeforeItsBranches() {
        String branch = "WHEN " + A + " THEN " + B;
        assertThat(Wrapping.wrap("", "CASE " + branch + " " + branch + " END"))
                .isEqualTo("CASE " + branch + "\n  " + branch + " END");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'", "\"", "`"})
    void neverBreaksInsideQuotes(String quote) {
        String quoted = quote + (A + " OR " + quote + quote + ", ").repeat(5) + quote;
        assertThat(Wrapping.wrap("", quoted + " = " + B)).isEqualTo(quoted + "\n  = " + B);
    }

    @Test
    void aLongListKeepsEveryWordWithinTheWidth() {
        String text = List.range(0, 500).map(number -> "F(c" + number + ", 1)").mkString("G(", ", ", ")");
        String wrapped = Wrapping.wrap("", text);
        assertThat(wrapped.lines()).allMatch(line -> line.length() <= Wrapping.WIDTH);
        assertThat(wrapped.replaceAll("\n *", " ")).isEqualTo(text);
    }
}
