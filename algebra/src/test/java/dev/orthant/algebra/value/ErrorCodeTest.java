package dev.orthant.algebra.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ErrorCodeTest {
    private static final Location PLACE = new Location("s", 1, 6, 3, "load 'f'");

    /** A {@link DataException} at {@link #PLACE}, as the first release serialized it. */
    private static final String RELEASED = """
            rO0ABXNyACdkZXYub3J0aGFudC5hbGdlYnJhLm1vZGVsLkRhdGFFeGNlcHRpb24AAAAAAAAAAQIAAHhyACpkZXYub3J0aGFudC5h
            bGdlYnJhLm1vZGVsLk9ydGhhbnRFeGNlcHRpb24AAAAAAAAAAQIAAkwACGxvY2F0aW9udAAkTGRldi9vcnRoYW50L2FsZ2VicmEv
            bW9kZWwvTG9jYXRpb247TAAHcHJvYmxlbXQAEkxqYXZhL2xhbmcvU3RyaW5nO3hyABpqYXZhLmxhbmcuUnVudGltZUV4Y2VwdGlv
            bp5fBkcKNIPlAgAAeHIAE2phdmEubGFuZy5FeGNlcHRpb27Q/R8+GjscxAIAAHhyABNqYXZhLmxhbmcuVGhyb3dhYmxl1cY1Jzl3
            uMsDAARMAAVjYXVzZXQAFUxqYXZhL2xhbmcvVGhyb3dhYmxlO0wADWRldGFpbE1lc3NhZ2VxAH4AA1sACnN0YWNrVHJhY2V0AB5b
            TGphdmEvbGFuZy9TdGFja1RyYWNlRWxlbWVudDtMABRzdXBwcmVzc2VkRXhjZXB0aW9uc3QAEExqYXZhL3V0aWwvTGlzdDt4cHB0
            AAtJdCBpcyBnb25lLnVyAB5bTGphdmEubGFuZy5TdGFja1RyYWNlRWxlbWVudDsCRio8PP0iOQIAAHhwAAAAAHNyAB9qYXZhLnV0
            aWwuQ29sbGVjdGlvbnMkRW1wdHlMaXN0ergXtDynnt4CAAB4cHhzcgAiZGV2Lm9ydGhhbnQuYWxnZWJyYS5tb2RlbC5Mb2NhdGlv
            bgAAAAAAAAAAAgAFSQAGY29sdW1uSQAGbGVuZ3RoSQAEbGluZUwABGZpbGVxAH4AA0wABHRleHRxAH4AA3hwAAAABgAAAAMAAAAB
            dAABc3QACGxvYWQgJ2YncQB+AAs=
            """;

    @Test
    void theManualListsEachCodeWithItsException() throws IOException {
        List<String> listed = Pattern.compile("(?m)^\\| `(\\w+Exception)` \\| (`[a-z-]+`(, `[a-z-]+`)*) \\|$")
                .matcher(Files.readString(Path.of("../docs/java.md")))
                .results()
                .flatMap(row -> Stream.of(row.group(2).split(", ")).map(code -> row.group(1) + " " + code))
                .toList();
        assertThat(listed)
                .containsExactlyElementsOf(Stream.of(ErrorCode.values())
                        .map(code -> code.error("").getClass().getSimpleName() + " `" + code.spelling() + "`")
                        .toList());
    }

    @Test
    void anErrorMadeFromATextHasAGeneralCode() {
        assertThat(new QueryException("No.").diagnostics())
                .isEqualTo(ErrorCode.INVALID_QUERY.error("No.").diagnostics());
        assertThat(new DataException("No.").diagnostics())
                .isEqualTo(ErrorCode.INVALID_DATA.error("No.").diagnostics());
        assertThat(new LimitException("No.").diagnostics())
                .isEqualTo(ErrorCode.LIMIT_EXCEEDED.error("No.").diagnostics());
    }

    @Test
    void theTextIsTheMessageAndThenTheHints() {
        OrthantException error = ErrorCode.OVERFLOW
                .error("Too large.", "", "Round it.", "Or cast it.")
                .at(PLACE);
        assertThat(error.problem()).isEqualTo("Too large. Round it. Or cast it.");
        assertThat(error).hasMessage("s:1:6: Too large. Round it. Or cast it.\n    load 'f'\n         ^^^");
        assertThat(error.diagnostics())
                .containsExactly(new Diagnostic(
                        "overflow",
                        Diagnostic.Severity.ERROR,
                        PLACE,
                        "Too large.",
                        List.of("Round it.", "Or cast it."),
                        null,
                        null));
    }

    @Test
    void aPrefixKeepsTheCodeAndTheHints() {
        OrthantException inner = ErrorCode.OVERFLOW.error("Too large.", "Round it.");
        assertThat(ErrorCode.prefixed("Row 3: ", "x", inner))
                .hasCause(inner)
                .extracting(OrthantException::diagnostics)
                .isEqualTo(ErrorCode.OVERFLOW
                        .about("x", "Row 3: Too large.", "Round it.")
                        .diagnostics());
    }

    @Test
    void diagnosticsSurviveSerialization() throws Exception {
        OrthantException error =
                Names.unknown("column", "unit", List.of("units")).at(PLACE);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(error);
        }
        assertThat(read(bytes.toByteArray()).diagnostics()).isEqualTo(error.diagnostics());
    }

    @Test
    void anErrorThatTheFirstReleaseSerializedHasADiagnostic() throws Exception {
        assertThat(read(Base64.getMimeDecoder().decode(RELEASED)).diagnostics())
                .isEqualTo(ErrorCode.INVALID_DATA.error("It is gone.").at(PLACE).diagnostics());
    }

    private static OrthantException read(byte[] bytes) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (OrthantException) in.readObject();
        }
    }
}
