package dev.orthant.dsl;

import static dev.orthant.dsl.SampleScripts.HOST;
import static dev.orthant.dsl.SampleScripts.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.All;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListParameterTest {
    private static final String PRODUCTS = "sales | where product in $list | by product {}";

    @Test
    void aCollectionIsAListWhichMayBeEmpty() {
        assertThat(answer(PRODUCTS, HOST.withParameter("list", Set.of("tea", "rice"))))
                .isEqualTo("tea");
        assertThat(answer(PRODUCTS, HOST.withParameter("list", List.of()))).isEmpty();
        assertThat(answer(PRODUCTS.replace(" in ", " not in "), HOST.withParameter("list", List.of())))
                .isEqualTo("soap, tea");
    }

    @Test
    void anEmptyListDropsTheTotalsAsAnyOtherDoes() {
        String script = "sales | by rollup(product) { n = count() } | where product in $list | by { count(n) }";
        assertThat(answer(script, HOST.withParameter("list", List.of()))).isEqualTo("0");
    }

    @Test
    void aTextIsNeverReadAsAList() {
        assertThat(answer(PRODUCTS, HOST.withParameter("list", "(\"tea\")"))).isEmpty();
    }

    @Test
    void aLongListIsOneOperation() {
        List<Integer> many = IntStream.range(3, 30_000).boxed().toList();
        assertThat(answer("sales | where units in $list | by { sum(units) }", HOST.withParameter("list", many)))
                .isEqualTo("8");
    }

    @Test
    void aListIsNoSingleValue() {
        assertThatThrownBy(() -> answer("sales | where product in ($list)", HOST.withParameter("list", List.of("tea"))))
                .hasMessageContaining("$list is a list")
                .hasMessageContaining("`x in $list`");
    }

    @Test
    void itsValuesAreCheckedLikeAnyOthers() {
        assertThatThrownBy(() -> answer(PRODUCTS, HOST.withParameter("list", List.of("tea", 1))))
                .hasMessageContaining("cannot mix");
        assertThatThrownBy(() -> HOST.withParameter("list", List.of(All.ALL)))
                .hasMessageContaining("ALL is not a value");
    }
}
