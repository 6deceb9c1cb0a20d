package dev.orthant.conformance.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Engine;
import dev.orthant.cli.Console;
import dev.orthant.cli.Main;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CasesTest {
    private static final String CASES = "dev.orthant.conformance.cases.WorkedCase#all";

    @ParameterizedTest
    @MethodSource(CASES)
    void inMemory(WorkedCase each) {
        each.assertHolds(Engine.memory());
    }

    @ParameterizedTest
    @MethodSource(CASES)
    void asWritten(WorkedCase each) {
        each.assertHolds(Engine.memory().unoptimized());
    }

    @ParameterizedTest
    @MethodSource(CASES)
    void throughTheCommand(WorkedCase each) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console = new Console(
                InputStream.nullInputStream(), out, new PrintWriter(err), WorkedCase.FOLDER, Map.of(), List.of(), 80);
        int status = Main.run(console, "run", "-e", each.script(), "--format", "csv");
        if (each.isOpenToDoubt() && status <= 1 && !err.toString().isEmpty()) {
            return;
        }
        assertThat(status).as(err.toString()).isEqualTo(each.expectsError() ? 1 : 0);
        if (each.expectsError()) {
            assertThat(out.toString()).isEmpty();
            // The lines after the first repeat the script, which has the words anyway.
            each.assertMessage(err.toString().lines().findFirst().orElseThrow());
        } else if (each.expectsWarning()) {
            String messages =
                    err.toString().lines().filter(line -> !line.startsWith(" ")).collect(Collectors.joining("\n"));
            assertThat(messages).contains("warning");
            each.assertMessage(messages);
        } else {
            assertThat(err.toString()).isEmpty();
            each.assertPrinted(out.toString());
        }
    }
}
