package dev.orthant.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** How one call of the command ended. */
record Run(int status, String out, String err) {
    static Run in(Path folder, String... arguments) {
        return of(folder, "", Map.of(), arguments);
    }

    static Run of(Path folder, String input, Map<String, String> environment, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                new PrintWriter(err),
                folder,
                environment,
                List.of(),
                80);
        return new Run(Main.run(console, arguments), out.toString(), err.toString());
    }

    static Run printed(String out) {
        return new Run(0, out, "");
    }
}
