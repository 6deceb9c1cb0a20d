package dev.orthant.bench.harness;

import java.nio.file.Path;
import java.util.List;

/** Runs the benchmarks that need a process of their own. */
public final class Processes {
    private Processes() {}

    /** Runs a main class in a new JVM with this heap, such as {@code 1g}. */
    public static void runJava(String heap, Class<?> main, String... arguments) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder process =
                new ProcessBuilder(java, "-Xmx" + heap, "-cp", System.getProperty("java.class.path"), main.getName());
        process.command().addAll(List.of(arguments));
        run(process.inheritIO());
    }

    public static void run(ProcessBuilder process) throws Exception {
        if (process.start().waitFor() != 0) {
            throw new IllegalStateException(process.command() + " failed.");
        }
    }
}
