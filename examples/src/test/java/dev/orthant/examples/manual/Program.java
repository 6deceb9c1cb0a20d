package dev.orthant.examples.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** The Java blocks of a page as one program. It runs in a process of its own, since its paths are relative. */
final class Program {
    private static final String PREAMBLE = """
            import static dev.orthant.algebra.Aggregates.*;
            import static dev.orthant.algebra.Columns.*;
            import static dev.orthant.algebra.Functions.*;
            import static dev.orthant.algebra.Joins.*;
            import static dev.orthant.algebra.Keys.*;
            import static dev.orthant.algebra.Ranking.*;
            import static dev.orthant.algebra.Windows.*;
            import static dev.orthant.algebra.model.All.ALL;
            import dev.orthant.algebra.*;
            import dev.orthant.algebra.model.*;
            import dev.orthant.dsl.*;
            import dev.orthant.io.*;
            import java.math.*;
            import java.nio.file.*;
            import java.sql.Connection;
            import java.sql.DriverManager;
            import java.time.LocalDate;
            import java.time.LocalDateTime;
            import java.util.*;
            import javax.sql.DataSource;
            """;

    /** The program prints a form feed after each block. */
    private static final String END_OF_BLOCK = "\f";

    private static final int PATIENCE_IN_MINUTES = 5;

    /** A block, and what the page says that it prints. */
    record Fragment(Block code, boolean runs, @Nullable Block result) {}

    private Program() {}

    static List<String> errors(List<Fragment> fragments, Path folder) throws IOException, InterruptedException {
        if (fragments.isEmpty()) {
            return List.of();
        }
        Path source = Files.writeString(folder.resolve("Example.java"), source(fragments));
        String classPath = System.getProperty("java.class.path") + File.pathSeparator + folder;
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-cp", classPath, source.toString()};
        if (ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments) != 0) {
            return List.of("The Java does not compile:\n" + messages.toString(UTF_8));
        }
        Path out = folder.resolve("Example.out");
        Path err = folder.resolve("Example.err");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(java, "-XX:TieredStopAtLevel=1", "-cp", classPath, "Example")
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            if (!process.waitFor(PATIENCE_IN_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
                return List.of("The Java does not run to its end:\n" + Files.readString(err));
            }
        } finally {
            process.destroyForcibly();
        }
        return compare(fragments, Files.readString(out).split(END_OF_BLOCK, -1));
    }

    private static List<String> compare(List<Fragment> fragments, String[] printed) {
        List<String> errors = new ArrayList<>();
        for (int index = 0; index < fragments.size(); index++) {
            Fragment fragment = fragments.get(index);
            if (fragment.result() != null && !fragment.result().shows(printed[index])) {
                errors.add("line " + fragment.code().line() + ": in truth it prints\n" + printed[index]);
            }
        }
        return errors;
    }

    /** Each block is in a class inside the block before, so it sees the earlier variables and may hide them. */
    private static String source(List<Fragment> fragments) {
        StringBuilder imports = new StringBuilder(PREAMBLE);
        StringBuilder body = new StringBuilder();
        for (Fragment fragment : fragments) {
            Map<Boolean, String> lines = fragment.code()
                    .text()
                    .lines()
                    .collect(Collectors.partitioningBy(
                            line -> line.startsWith("import "), Collectors.joining("\n", "", "\n")));
            imports.append(lines.get(true));
            body.append("new Object() { void block() throws Exception {\n")
                    .append(fragment.runs() ? lines.get(false) : "if (false) {\n" + lines.get(false) + "}\n")
                    .append("System.out.print('\\f');\n");
        }
        return imports + """
                class Example { public static void main(String[] commandLine) throws Exception {
                System.setOut(new java.io.PrintStream(System.out, true, "UTF-8"));
                """ + body + "}}.block();\n".repeat(fragments.size()) + "}}\n";
    }
}
