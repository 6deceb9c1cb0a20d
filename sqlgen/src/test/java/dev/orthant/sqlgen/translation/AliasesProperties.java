package dev.orthant.sqlgen.translation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class AliasesProperties {
    @Example
    void aNameIsKeptUnlessItIsTakenInAnyCase() {
        Aliases aliases = new Aliases(List.of("ID"));
        assertThat(List.of("Größe", "id", "Id", "GRÖßE").stream().map(aliases::fresh))
                .containsExactly("Größe", "id_2", "Id_3", "GRÖßE_2");
    }

    @Example
    void whatADriverMayMisreadIsReplaced() {
        assertThat(new Aliases().fresh(" a\\b\nc\uD83D\uDE00 ")).isEqualTo("a_b_c__");
        assertThat(new Aliases().fresh(" ")).isEqualTo("_");
    }

    /** Many share a start that is as long as a name may be. */
    @Provide
    Arbitrary<List<String>> hints() {
        return Arbitraries.of("", "x".repeat(62), "é".repeat(31), "€".repeat(21))
                .flatMap(start -> Arbitraries.strings()
                        .withChars("aA_2 é€\\")
                        .ofMaxLength(3)
                        .map(end -> start + end))
                .list()
                .ofMaxSize(40);
    }

    @Property(tries = 100, seed = "1")
    void namesStayDistinctWithinWhatPostgresKeeps(@ForAll("hints") List<String> hints) {
        List<String> names = hints.stream().map(new Aliases()::fresh).toList();
        assertThat(names)
                .allSatisfy(name ->
                        assertThat(name.getBytes(StandardCharsets.UTF_8)).hasSizeBetween(1, 63));
        assertThat(names.stream().map(name -> name.toLowerCase(Locale.ROOT))).doesNotHaveDuplicates();
    }
}
