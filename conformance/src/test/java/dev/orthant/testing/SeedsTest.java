package dev.orthant.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SeedsTest {
    @Test
    void withoutTheFlagEverySeedStaysAsItIs() {
        assertThat(Seeds.of(81, Seeds.parse(null, "noon"))).isEqualTo(81);
    }

    @Test
    void aRandomRunIsTheSameInEachModuleOfABuildAndItsNumberRepeatsIt() {
        OptionalLong run = Seeds.parse("random", "2020-01-01T12:00:00Z");
        assertThat(Seeds.parse("random", "2020-01-01T12:00:00Z")).isEqualTo(run);
        assertThat(Seeds.parse("random", "2020-01-01T12:00:01Z")).isNotEqualTo(run);
        assertThat(Seeds.parse(Long.toString(run.getAsLong()), "any other time"))
                .isEqualTo(run);
    }

    @Test
    void neighbouringRunsAndTestsShareNoSeed() {
        assertThat(LongStream.range(0, 400).map(pair -> Seeds.of(pair % 20, OptionalLong.of(pair / 20))))
                .doesNotHaveDuplicates();
    }

    @Test
    void aMistypedFlagIsRefused() {
        assertThatThrownBy(() -> Seeds.parse("fresh", "noon"))
                .hasMessage("-Dorthant.seed takes `random` or a whole number, not `fresh`.");
    }

    @Test
    void theCommandNamesTheTestThatIsRunning() {
        Supplier<String> inALambda = () -> Seeds.command();
        assertThat(inALambda.get()).startsWith(".ci/quick conformance 'SeedsTest#theCommandNamesTheTestThatIsRunning'");
    }
}
