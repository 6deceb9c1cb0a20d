package dev.orthant.conformance.whole;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SmallHeapTest {
    /** The cells of the fill fit, so nothing is refused beforehand. Their members do not. */
    @Test
    void aResultThatDoesNotFitNamesItsStepAndTheWaysOut() throws Exception {
        Process command = SmallJvm.start(
                "64m",
                "run",
                "-e",
                "values (n) [(1), (500000)] dimensions (n) | fill n\n| derive { "
                        + "a = concat(cast(n as text), 'x'), b = concat(a, a), c = concat(b, b), "
                        + "d = concat(c, c, c, c) }");
        String told = new String(command.getInputStream().readAllBytes(), UTF_8);
        assertThat(told)
                .contains(":2:", "Memory ran out in `derive`", "-Xmx", "stored cube", "database")
                .doesNotContain("OutOfMemoryError");
        assertThat(command.waitFor()).isEqualTo(1);
    }
}
