package dev.orthant.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.dsl.syntax.Parsing;
import dev.orthant.dsl.syntax.ScriptText;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SessionTest {
    private final Session session = new Session(SampleScripts.HOST);

    private String enter(String text) {
        return SampleScripts.text(session.run(Script.parse(text)));
    }

    @Test
    void namesPersist() {
        enter("hierarchy kind (product -> category) from kinds");
        enter("let totals = sales | by kind.category { total = sum(units) }");
        assertThat(enter("totals")).isEqualTo("grocery 3, hygiene 8");
        assertThat(session.cubes()).containsExactly("sales", "kinds", "totals");
        assertThat(session.columns()).contains("total", "units");
        assertThat(session.levels(Function.identity())).containsExactly("kind.product", "kind.category");
    }

    @Test
    void aBarGoesOnFromTheLastResult() {
        assertThatThrownBy(() -> enter("| limit 1")).hasMessageContaining("no result yet");
        enter("sales | by product { total = sum(units) }");
        enter("| sort total");
        assertThat(enter("| limit 1")).isEqualTo("tea 3");
        assertThat(enter("| top 1 by total")).isEqualTo("soap 8");
        assertThat(enter("| drill year(date)")).isEqualTo("soap 1995 3, soap 1996 5");
    }

    @Test
    void anErrorLosesNothing() {
        enter("let a = kinds; a | restrict product == 'tea'");
        assertThatThrownBy(() -> enter("let a = sales; a | where nope")).hasMessageContaining("`nope`");
        assertThatThrownBy(() -> enter("let a = sales; a | destroy product")).hasMessageContaining("`product`");
        assertThat(enter("| select {}")).isEqualTo("tea");
        assertThat(enter("a | limit 1")).isEqualTo("soap hygiene");
    }

    @Test
    void aTextIsUnfinishedIfOnlyItsEndIsMissing() {
        assertThat(isUnfinished("sales |")).isTrue();
        assertThat(isUnfinished("sales | by product {\n n = count(")).isTrue();
        assertThat(isUnfinished("let a =")).isTrue();
        assertThat(isUnfinished("sales")).isFalse();
        assertThat(isUnfinished("")).isFalse();
        assertThat(isUnfinished("sales | group by (")).isFalse();
    }

    private static boolean isUnfinished(String text) {
        return Parsing.isUnfinished(new ScriptText("", text));
    }
}
